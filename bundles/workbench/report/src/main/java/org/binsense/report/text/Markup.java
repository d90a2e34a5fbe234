package org.binsense.report.text;

import java.util.ArrayDeque;
import java.util.Deque;

/** Builds HTML or XML. All text and attribute values are escaped, unless given to {@link #raw}. */
public final class Markup {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Opens an element. The attributes are names and values in turn. */
  public Markup open(String tag, String... attributes) {
    out.append('<').append(tag).append('>');
    open.push(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      with(attributes[i], attributes[i + 1]);
    }
    return this;
  }

  /** Adds an attribute to the element that has just been opened. */
  public Markup with(String name, String value) {
    out.setLength(out.length() - 1);
    return raw(" " + name + "=\"").text(value).raw("\">");
  }

  /** Closes the element that has just been opened, as one with no content. */
  public Markup closeEmpty() {
    open.pop();
    out.setLength(out.length() - 1);
    return raw("/>\n");
  }

  /** Closes the innermost open element. */
  public Markup close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  /** Adds an element that holds only text. */
  public Markup element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** Adds an element with no content. */
  public Markup empty(String tag, String... attributes) {
    return open(tag, attributes).closeEmpty();
  }

  public Markup text(String text) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        case '\n', '\t' -> out.append((char) c);
        case '\r' -> {}
        default -> out.appendCodePoint(Texts.isPrintable(c) ? c : '?');
      }
      i += Character.charCount(c);
    }
    return this;
  }

  /** Adds markup that no user had a hand in. */
  public Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
