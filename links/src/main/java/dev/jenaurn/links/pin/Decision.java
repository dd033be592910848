package dev.jenaurn.links.pin;

import java.util.Optional;

/**
 * What became of one statement whose object is or holds a URL. Exactly one of {@code pin}, {@code
 * passedOver} and {@code problem} is present.
 *
 * @param text the object, cut short if it is a long text
 * @param subject the IRI of the subject, or of the nearest node that owns a blank one
 * @param source where the date came from in this statement
 * @param inheritedFrom the node whose date was taken, if it only leads to the link; empty text for
 *     a blank node
 * @param problem why the link has no date
 */
public record Decision(
    String text,
    Optional<String> subject,
    String property,
    Optional<Pin> pin,
    Optional<DateSource> source,
    Optional<String> inheritedFrom,
    Optional<PassedOver> passedOver,
    Optional<String> problem) {}
