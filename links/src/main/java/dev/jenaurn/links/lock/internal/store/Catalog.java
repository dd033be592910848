package dev.jenaurn.links.lock.internal.store;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import java.util.List;
import java.util.stream.Collectors;

/** The OASIS XML catalog by which Protégé, ROBOT and the OWL API find the locked copies. */
final class Catalog {
  static final String NAME = "catalog-v001.xml";
  static final String MARK = "<!-- Written by 'urn lock'. -->";

  private Catalog() {}

  static String text(List<LockEntry> entries) {
    String mappings =
        entries.stream()
            .filter(entry -> entry.role() == DocumentRequest.Role.DOCUMENT)
            .map(
                entry ->
                    "  <uri name=\""
                        + Percent.repairIri(entry.url()).replace("&", "&amp;")
                        + "\" uri=\""
                        + entry.copy().file()
                        + "\"/>\n")
            .distinct()
            .sorted()
            .collect(Collectors.joining());
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        %s
        <catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        %s</catalog>
        """
        .formatted(MARK, mappings);
  }
}
