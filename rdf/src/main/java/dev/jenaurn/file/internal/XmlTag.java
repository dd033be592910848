package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFileException;
import java.util.List;
import java.util.Optional;

/**
 * Where a start or end tag stands in a text. SAX gives no usable offsets, so tags are found again
 * here, after the parser has shown them to be well formed.
 *
 * @param isInEntity whether the tag comes from an entity, so that it has no text of its own to edit
 */
record XmlTag(SplicedText text, long start, long end, boolean isInEntity) {
  /** An attribute, from the start of its name to the quote that closes its value. */
  record Attribute(long start, long valueStart, long valueEnd) {}

  /** The first tag at or after an offset. */
  static XmlTag next(SplicedText text, long from) {
    long at = text.indexOf('<', from);
    while (text.charAt(at + 1) == '!' || text.charAt(at + 1) == '?') {
      at = text.indexOf('<', endOfMarkup(text, at));
    }
    return new XmlTag(text, at, endOfMarkup(text, at), false);
  }

  /** A DOCTYPE is taken to end at its bracket, and the declarations in it follow as markup. */
  private static long endOfMarkup(SplicedText text, long start) {
    if (text.startsWith("<!--", start)) {
      return text.after("-->", start + "<!--".length());
    } else if (text.startsWith("<![CDATA[", start)) {
      return text.after("]]>", start);
    } else if (text.startsWith("<?", start)) {
      return text.after("?>", start);
    }
    long at = start;
    for (char c = '<'; c != '>' && c != '[' && at < text.length(); c = text.charAt(++at)) {
      if (c == '"' || c == '\'') {
        at = text.indexOf(c, at + 1);
      }
    }
    return at + 1;
  }

  boolean isEmptyElement() {
    return !isInEntity && text.charAt(end - 2) == '/';
  }

  Place place() {
    return text.place(start);
  }

  /** The place of an attribute's value, or else of the tag. */
  Place place(String attribute) {
    return text.place(attribute(attribute).map(Attribute::valueStart).orElse(start));
  }

  /** Empty if the attribute comes from an entity, or is a default that the DTD gives. */
  Optional<Attribute> attribute(String name) {
    for (long at = start; at < end; at++) {
      char c = text.charAt(at);
      if (c == '"' || c == '\'') {
        at = text.indexOf(c, at + 1);
      } else if (c <= ' '
          && text.startsWith(name, at + 1)
          && isAfterName(text.charAt(at + 1 + name.length()))) {
        long quote = text.after("=", at);
        while (text.charAt(quote) <= ' ') {
          quote++;
        }
        return Optional.of(
            new Attribute(at + 1, quote + 1, text.indexOf(text.charAt(quote), quote + 1)));
      }
    }
    return Optional.empty();
  }

  private static boolean isAfterName(char c) {
    return c == '=' || c <= ' ';
  }

  void setAttribute(String name, String value) {
    Attribute attribute = attribute(name).orElseThrow(this::inDtd);
    text.replace(attribute.valueStart, attribute.valueEnd, escape(value));
  }

  /** Puts another attribute in the place of one. */
  void replaceAttribute(String name, String newName, String value) {
    Attribute attribute = attribute(name).orElseThrow(this::inDtd);
    text.replace(attribute.start, attribute.start + name.length(), newName);
    setAttribute(name, value);
  }

  /** Replaces the text between this start tag and its end tag. */
  void setContent(XmlTag endTag, String content) {
    if (isInEntity) {
      throw inDtd();
    } else if (text.substring(/* start= */ end, /* end= */ endTag.start).contains("<!--")) {
      throw TextReading.notEditable(place(), "a comment stands inside the text");
    }
    text.replace(/* start= */ end, /* end= */ endTag.start, escape(content));
  }

  /** Adds children to the element that this tag ends, on lines of their own if the tag has one. */
  void addChildren(String element, List<String> children) {
    if (isInEntity) {
      throw inDtd();
    } else if (isEmptyElement()) {
      text.replace(end - 2, end, ">" + String.join("", children) + "</" + element + ">");
    } else if (startsLine()) {
      String indent = text.substring(indentStart(), start);
      children.forEach(child -> text.insert(indentStart(), indent + "    " + child + "\n"));
    } else {
      text.insert(start, String.join("", children));
    }
  }

  boolean startsLine() {
    return text.charAt(indentStart() - 1) == '\n' || text.charAt(indentStart() - 1) == '\r';
  }

  /** Where the spaces and tabs before an end tag begin. */
  long indentStart() {
    long at = start;
    while (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t') {
      at--;
    }
    return at;
  }

  private RdfFileException inDtd() {
    return TextReading.notEditable(place(), "the text to change comes from the DTD");
  }

  /** Text in ASCII, so that it fits between either kind of quotes in a file of any encoding. */
  static String escape(String value) {
    StringBuilder out = new StringBuilder(value.length());
    value
        .codePoints()
        .forEach(
            c -> {
              if (c == '&') {
                out.append("&amp;");
              } else if (c < ' ' || c > '~' || "<>\"'".indexOf(c) >= 0) {
                out.append("&#").append(c).append(';');
              } else {
                out.append((char) c);
              }
            });
    return out.toString();
  }
}
