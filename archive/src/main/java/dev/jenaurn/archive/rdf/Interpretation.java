package dev.jenaurn.archive.rdf;

import java.util.Optional;

/**
 * What the document of a tdb says about the thing that the tdb names.
 *
 * @param label the thing's name, else the document's title; absent where there is neither
 * @param subject the IRI that the document has for the thing; absent where it gives none or several
 */
public record Interpretation(Optional<String> label, Optional<String> subject) {}
