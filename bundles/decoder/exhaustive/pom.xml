<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.binsense</groupId>
    <artifactId>binsense</artifactId>
    <version>1.0.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>binsense-decoder-exhaustive</artifactId>
  <description>The exact posterior of a tiny design, by enumeration.</description>

  <dependencies>
    <dependency>
      <groupId>org.binsense</groupId>
      <artifactId>binsense-api-decoder</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.binsense</groupId>
      <artifactId>binsense-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
