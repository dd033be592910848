package dev.jenaurn.check;

import dev.jenaurn.file.Place;

/**
 * One way in which a name is written.
 *
 * @param text the IRI, or the text of the literal
 * @param place where it comes first
 * @param uses how often it is written
 */
public record Spelling(String text, Place place, long uses) {}
