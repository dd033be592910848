package dev.jenaurn.file.internal;

import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.ReadListener;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotParseException;

/**
 * One reading of a fetched document, by the readers of users' files under the policy of {@link
 * Repairs}.
 */
final class FetchedRdf {
  private static final int MOST_WARNINGS = 20;

  private final RdfFile file;
  private final Repairs repairs;
  private final Consumer<String> warnings;
  private final Set<String> told = new HashSet<>();

  FetchedRdf(String base, JsonLdContexts contexts, Consumer<String> warnings, Repairs repairs) {
    this.warnings = warnings;
    RdfFile named =
        RdfFile.of(base, InputStream::nullInputStream)
            .withContexts(contexts)
            .withListener(
                new ReadListener() {
                  @Override
                  public void note(Place place, String message) {
                    if (told.add(message) && told.size() <= MOST_WARNINGS) {
                      warnings.accept(message);
                    }
                  }
                });
    this.file = References.hasScheme(base) ? named.withBase(base) : named;
    this.repairs = repairs;
  }

  Format read(Payload payload) {
    Format format =
        payload.format().filter(each -> each.lang().isPresent()).orElseThrow(() -> notRdf(payload));
    switch (format) {
      case TURTLE -> format = readTurtleFamily(payload.soundText());
      case JSON_LD -> readJsonLd(payload);
      case THRIFT, PROTOBUF -> readBinary(format, payload.bytes());
      default -> readText(format, payload.soundText());
    }
    finish();
    return format;
  }

  private static RdfFileException notRdf(Payload payload) {
    String type =
        payload.mediaType().isEmpty() ? "it has no media type" : "it is " + payload.mediaType();
    return notRdf(
        payload
            .format()
            .map(format -> "it is in " + format + ", which Jena cannot read")
            .orElse(type + ", and holds neither RDF nor a web page"));
  }

  private static RdfFileException notRdf(String problem) {
    return Payload.failure(RdfFileException.Reason.NOT_RDF, problem);
  }

  /**
   * TriG takes in Turtle and N-Triples, but not N-Quads, which only a late line may reveal. Where
   * both fail, the one that got further knows the mistake.
   */
  private Format readTurtleFamily(String text) {
    try {
      return TurtleText.read(reading(text), Lang.NQUADS, Lang.NQUADS)
          ? Format.N_QUADS
          : Format.TURTLE;
    } catch (RiotParseException asLines) {
      repairs.startAgain();
      try {
        return TurtleText.read(reading(text), Lang.TRIG, Lang.TRIG) ? Format.TRIG : Format.TURTLE;
      } catch (RiotParseException asBlocks) {
        throw asLines.getLine() > asBlocks.getLine()
            ? broken("N-Quads", asLines)
            : broken("Turtle or TriG", asBlocks);
      }
    }
  }

  private void readJsonLd(Payload payload) {
    String text = payload.soundText();
    expand(text);
    boolean isEmptyJsonLd =
        Format.declared(payload.mediaType(), payload.base()).equals(Optional.of(Format.JSON_LD))
            && StringUtils.containsOnly(text, "[]{} \t\r\n");
    if (repairs.isEmpty() && !payload.hasJsonLdKeyword() && !isEmptyJsonLd) {
      throw notRdf("it is JSON with no @context, so it holds no RDF");
    }
  }

  void readHeader(Format format, String text) {
    try {
      OntologyHeader.read(format, text, reading(text));
    } catch (RiotParseException e) {
      throw broken(format.toString(), e);
    }
    finish();
  }

  void readScript(String text) {
    expand(text);
    finish();
  }

  private void finish() {
    if (told.size() > MOST_WARNINGS) {
      warnings.accept("and " + Words.count(told.size() - MOST_WARNINGS, "more warning"));
    }
    repairs.tell(warnings);
  }

  private void expand(String text) {
    try {
      JsonLdText.read(reading(""), JsonText.parse(text));
    } catch (RiotParseException e) {
      throw broken(Format.JSON_LD.toString(), e);
    }
  }

  private void readText(Format format, String text) {
    try {
      reading(text).parse(format.lang().orElseThrow(), Lang.TRIG);
    } catch (RiotParseException e) {
      throw broken(format.toString(), e);
    }
  }

  private void readBinary(Format format, byte[] bytes) {
    try {
      BinaryRdf.read(
          new BufferedInputStream(new ByteArrayInputStream(bytes)),
          format.lang().orElseThrow(),
          repairs);
    } catch (IOException e) {
      throw broken(format.toString(), Place.NOWHERE, String.valueOf(e.getMessage()));
    }
  }

  private TextReading reading(String text) {
    return new TextReading(
        file,
        SplicedText.of(file.name(), text),
        RdfSource.TermListener.NONE,
        repairs,
        RdfEdit.NONE,
        false,
        repairs);
  }

  static RdfFileException broken(String syntax, RiotParseException e) {
    return broken(
        syntax,
        new Place("", Math.max(e.getLine(), 0), Math.max(e.getCol(), 0)),
        Words.brief(e.getOriginalMessage()));
  }

  static RdfFileException broken(String syntax, Place place, String problem) {
    String line = place.line() < 1 ? "" : " at line " + place.line();
    String column = place.line() < 1 || place.column() < 1 ? "" : ", column " + place.column();
    return Payload.failure(
        RdfFileException.Reason.BROKEN, "broken " + syntax + line + column + ": " + problem);
  }
}
