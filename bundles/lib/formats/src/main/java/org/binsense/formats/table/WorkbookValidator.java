package org.binsense.formats.table;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;
import org.binsense.formats.io.ZipArchive;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Validates a workbook before fastexcel reads it, since fastexcel trusts the sizes, checksums and
 * cell addresses in it. Only whole XML without a document type, and so without entities, passes.
 */
final class WorkbookValidator extends DefaultHandler {
  /** What the XML shows of a workbook, and fastexcel does not tell. */
  enum Trait {
    /** It has styles, which the smallest writers leave out. */
    STYLES,
    /** It asks to be calculated when it is opened, so its writer may not have done so. */
    UNCALCULATED,
    /** Some formula lacks a result, which fastexcel cannot tell from the empty text. */
    RESULT_MISSING,
    /** Some cell has the type "d", at which fastexcel gives up. */
    ISO_DATES
  }

  private static final Pattern ADDRESS = Pattern.compile("\\$?[A-Z]{1,3}\\$?\\d{1,7}");
  private static final int MAX_DEPTH = 100;
  private static final String STRICT = "http://purl.oclc.org/ooxml/spreadsheetml/main";
  private static final String STYLES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml";

  /** A part's text may end up in memory a few times over, as characters of two bytes. */
  private static final int HEAP_PER_BYTE = 4;

  private final FileLocation part;
  private final Set<Trait> traits;
  private int depth;
  private boolean textResult;
  private boolean awaitsResult;
  private boolean inValue;

  private WorkbookValidator(FileLocation part, Set<Trait> traits) {
    this.part = part;
    this.traits = traits;
  }

  static Set<Trait> check(FileLocation file, ZipArchive archive) throws IOException {
    long largest = archive.names().stream().mapToLong(archive::size).max().orElse(0);
    SizeLimits.checkHeap(file, HEAP_PER_BYTE * largest);
    SAXParser parser = parser();
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (String name : archive.names()) {
      FileLocation part = file.at("part " + FileLocation.quote(name));
      archive.verify(name);
      WorkbookValidator validator = new WorkbookValidator(part, traits);
      try (InputStream in = archive.read(name)) {
        if (name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(xml|rels)")) {
          parser.parse(in, validator);
        } else if (!isBinary(in)) {
          parseIfXml(parser, in, validator);
        }
      } catch (SAXException | UnsupportedEncodingException e) {
        throw (e instanceof SAXParseException at ? part.at("line " + at.getLineNumber()) : part)
            .error("the XML is damaged or declares a document type. Save the workbook again.");
      }
    }
    return traits;
  }

  private static boolean isBinary(InputStream in) throws IOException {
    in.mark(1);
    int first = in.read();
    in.reset();
    return first != '<' && first != 0xEF && first != 0xFE && first != 0xFF && first > ' ';
  }

  /** A sheet may go by any name. Pictures and old drawings are no XML, and are never read. */
  private static void parseIfXml(SAXParser parser, InputStream in, WorkbookValidator validator)
      throws IOException {
    try {
      parser.parse(in, validator);
    } catch (SAXException | CharConversionException notXml) {
      parser.reset();
    }
  }

  private static SAXParser parser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      return factory.newSAXParser();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's own XML parser has these features", e);
    }
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    if (++depth > MAX_DEPTH) {
      throw part.error("the XML is nested over %d deep. Save the workbook again.", MAX_DEPTH);
    }
    if (uri.equals(STRICT)) {
      throw part.error("this is Strict Open XML. Save it as a plain Excel Workbook, or as CSV.");
    }
    observe(name, attributes);
    String address = name.equals("c") ? attributes.getValue("r") : null;
    if (address != null && !ADDRESS.matcher(address).matches()) {
      throw part.error(
          "the cell %s lies outside any sheet. Save the workbook again.",
          FileLocation.quote(address));
    }
  }

  private void observe(String element, Attributes attributes) {
    switch (element) {
      case "c" -> {
        textResult = "str".equals(attributes.getValue("t"));
        awaitsResult = false;
        note(Trait.ISO_DATES, "d".equals(attributes.getValue("t")));
      }
      case "f" -> awaitsResult = true;
      case "v" -> {
        inValue = true;
        awaitsResult &= !textResult;
      }
      case "calcPr", "sheetCalcPr" -> {
        String asked = attributes.getValue("fullCalcOnLoad");
        note(Trait.UNCALCULATED, "1".equals(asked) || "true".equals(asked));
      }
      default -> note(Trait.STYLES, STYLES.equals(attributes.getValue("ContentType")));
    }
  }

  private void note(Trait trait, boolean seen) {
    if (seen) {
      traits.add(trait);
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    awaitsResult &= !inValue;
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    depth--;
    inValue = false;
    note(Trait.RESULT_MISSING, awaitsResult && name.equals("c"));
  }
}
