package org.binsense.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.formats.Examples.assertRefused;
import static org.binsense.formats.Examples.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.binsense.api.FileReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileNamesTest {
  @TempDir Path folder;

  private FileReference ref(String path, String name) {
    return new FileReference(folder.resolve(path), Optional.ofNullable(name));
  }

  @Test
  void aColonAfterAnExtensionStartsAName() {
    assertThat(FileNames.parse("a.mat:H", folder)).isEqualTo(ref("a.mat", "H"));
    assertThat(FileNames.parse("at 12:30.csv", folder)).isEqualTo(ref("at 12:30.csv", null));
  }

  @Test
  void aDriveLetterIsNoFile() {
    assertThat(FileNames.parse("C:\\data\\a.mat").name()).isEmpty();
    assertThat(FileNames.parse("C:\\data\\a.mat:H"))
        .isEqualTo(new FileReference(Path.of("C:\\data\\a.mat"), Optional.of("H")));
  }

  @Test
  void anExistingFileMayHaveColons() throws IOException {
    Files.createFile(folder.resolve("a.mat:old"));
    assertThat(FileNames.parse("a.mat:old", folder)).isEqualTo(ref("a.mat:old", null));
    assertThat(FileNames.parse("a.mat:old:H", folder)).isEqualTo(ref("a.mat:old", "H"));
  }

  @Test
  void saysWhatIsWrongWithAFile() {
    assertRefused(folder.resolve("absent.csv"), "there is no such file");
    assertRefused(folder, "this is a folder");
    assertRefused(file("empty.csv", ""), "it is empty");
    assertRefused(file("a.csv", "1") + ":A", "has no variables or sheets");
  }
}
