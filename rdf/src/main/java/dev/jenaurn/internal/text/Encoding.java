package dev.jenaurn.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A character encoding as browsers know it, which is often a superset of what its label says. */
public final class Encoding {
  /** Where browsers differ from Java's table: a byte, and the characters from that byte on. */
  private static final Map<String, Map<Integer, String>> CORRECTIONS =
      Map.of(
          "ISO-8859-10",
              Map.of(
                  0xA1,
                  "ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏ"
                      + "ÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ"),
          "ISO-8859-14",
              Map.of(
                  0xA1,
                  "Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
                      + "ŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ"),
          "KOI8-U", Map.of(0xAE, "ў", 0xBE, "Ў"),
          "windows-1255", Map.of(0xCA, "\u05BA"),
          "x-mac-cyrillic", Map.of(0xFF, "€"));

  private static final Map<String, Encoding> BY_LABEL = load();

  /** The encoding of most of the web. */
  public static final Encoding UTF8 = of("utf-8").orElseThrow();

  static final Encoding WESTERN = of("windows-1252").orElseThrow();

  private final String name;
  private final String javaName;

  private Encoding(String name, String javaName) {
    this.name = name;
    this.javaName = javaName;
  }

  /** The encoding with a label of the WHATWG Encoding Standard, or with a name that Java knows. */
  public static Optional<Encoding> of(String label) {
    Encoding standard = BY_LABEL.get(label.strip().toLowerCase(Locale.ROOT));
    if (standard != null) {
      return Optional.of(standard);
    }
    try {
      String name = Charset.forName(label).name();
      return Optional.of(
          BY_LABEL.getOrDefault(name.toLowerCase(Locale.ROOT), new Encoding(name, name)));
    } catch (IllegalArgumentException unknownLabel) {
      return Optional.empty();
    }
  }

  /** A label that {@link #of} takes. */
  public String name() {
    return name;
  }

  /** Whether it is a form of Unicode. */
  public boolean isUnicode() {
    return name.contains("UTF");
  }

  /** False for HZ, which neither browsers nor Java read. */
  boolean hasDecoder() {
    return !name.equals("replacement");
  }

  /** The nearest that Java has. */
  public Charset charset() {
    return Charset.forName(javaName);
  }

  String decode(byte[] bytes) {
    Map<Integer, String> corrections = CORRECTIONS.get(name);
    if (corrections == null) {
      return new String(bytes, charset());
    }
    StringBuilder table = new StringBuilder(table());
    corrections.forEach((from, run) -> table.replace(from, from + run.length(), run));
    char[] text = new char[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      text[i] = table.charAt(bytes[i] & 0xFF);
    }
    return new String(text);
  }

  /** What Java makes of each byte, for an encoding that has one byte for each character. */
  String table() {
    byte[] bytes = new byte[256];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) i);
    return new String(bytes, charset());
  }

  private static Map<String, Encoding> load() {
    Map<String, Encoding> all = new HashMap<>();
    try (InputStream in = Encoding.class.getResourceAsStream("labels.txt")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      for (String line : text.lines().filter(each -> !each.startsWith("#")).toList()) {
        List<String> words = List.of(line.split(" ", -1));
        Encoding encoding = new Encoding(words.get(0), words.get(1));
        all.put(encoding.name.toLowerCase(Locale.ROOT), encoding);
        words.subList(2, words.size()).forEach(label -> all.put(label, encoding));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return all;
  }
}
