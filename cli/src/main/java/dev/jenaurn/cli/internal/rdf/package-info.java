/**
 * Reads and writes RDF without changing it. Left to themselves, Jena's parsers remove dot segments,
 * resolve relative IRIs against the file's place and relabel blank nodes, and some of its writers
 * hold the whole graph or every blank node in memory.
 */
@NullMarked
package dev.jenaurn.cli.internal.rdf;

import org.jspecify.annotations.NullMarked;
