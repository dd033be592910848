package dev.jenaurn.links.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.system.StreamRDFLib;

/** The JSON-LD contexts below a dependency. */
final class Contexts {
  private Contexts() {}

  /** All that it needs, each after those that it names itself. */
  static List<Dependency> of(Dependency user) {
    List<Dependency> found = new ArrayList<>(List.of(user));
    Set<Dependency> seen = new HashSet<>(found);
    for (int i = 0; i < found.size(); i++) {
      found.get(i).needs.stream()
          .filter(each -> each.need.isContext() && seen.add(each))
          .forEach(found::add);
    }
    Collections.reverse(found);
    return found.subList(0, found.size() - 1);
  }

  /** Why a document that has this context and nothing else cannot be read. */
  static Optional<String> flawOf(Dependency context, DocumentFinder contexts) {
    JsonObject json = new JsonObject();
    json.addProperty("@context", context.need.url());
    RdfFile file =
        RdfFile.of("context", () -> new ByteArrayInputStream(json.toString().getBytes(UTF_8)));
    try {
      RdfSource.load(
          file.withSyntax(Lang.JSONLD).withContexts(contexts.forFiles()), StreamRDFLib.sinkNull());
      return Optional.empty();
    } catch (RdfFileException e) {
      return Optional.of(e.problem());
    } catch (Unavailable e) {
      return Optional.of(e.problem());
    }
  }
}
