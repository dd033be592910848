package dev.jenaurn.vocab;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;

/**
 * The terms of the jena-urn ontology, and its Turtle documents as models.
 *
 * <p>Touching a term starts Jena, so code that runs while Jena starts must use {@link #NS} alone.
 * The models need a Turtle parser on the class path, which jena-arq has.
 */
public final class URN {
  /** The namespace of every term; {@code urn:} is its usual prefix. */
  public static final String NS = "https://w3id.org/jena-urn#";

  /** The datatype of a valid URN of any namespace. Equivalent names have the same value. */
  public static final Resource URN = resource("URN");

  /** The datatype of a valid urn:duri, the name of the resource that a URI identified at a date. */
  public static final Resource DURI = resource("DURI");

  /**
   * The datatype of a valid urn:tdb, the name of the thing that the resource at a URI described at
   * a date.
   */
  public static final Resource TDB = resource("TDB");

  /** The datatype of a valid urn:fdc, a name given out by whoever held a domain at a date. */
  public static final Resource FDC = resource("FDC");

  /** The function {@code normalize(name)}: the normal form, as the same kind of term. */
  public static final Resource normalize = resource("normalize");

  /**
   * The function {@code equiv(a, b)}: whether two names have the same key, whatever kinds of term
   * they are.
   */
  public static final Resource equiv = resource("equiv");

  /**
   * The function {@code key(name)}: the normal form without its r-, q- and f-components, as a
   * string.
   */
  public static final Resource key = resource("key");

  /** The function {@code isValid(x)}: whether x is a name that breaks no rule. Never an error. */
  public static final Resource isValid = resource("isValid");

  /**
   * The function {@code duri(uri, when)}: the name of the resource at that URI at that time, as an
   * IRI in normal form.
   */
  public static final Resource duri = resource("duri");

  /**
   * The function {@code tdb(uri, when)}: the name of the thing that the resource at that URI then
   * described, as an IRI in normal form.
   */
  public static final Resource tdb = resource("tdb");

  /**
   * The function {@code fdc(provider, date, id)}: the name that the holder of a domain at a date
   * gives to a resource, as an IRI in normal form.
   */
  public static final Resource fdc = resource("fdc");

  /** The function {@code toDuri(name)}: the duri with the date and URI of a dated name. */
  public static final Resource toDuri = resource("toDuri");

  /** The function {@code toTdb(name)}: the tdb with the date and URI of a dated name. */
  public static final Resource toTdb = resource("toTdb");

  /**
   * The function {@code fromUrl(url)}: the name inside a resolver's URL, or the duri of a Wayback
   * URL. Nothing is fetched.
   */
  public static final Resource fromUrl = resource("fromUrl");

  /**
   * The function {@code toUrl(name)}: the address of the name at its namespace's usual resolver.
   * Nothing is fetched.
   */
  public static final Resource toUrl = resource("toUrl");

  /**
   * The function {@code resolve(name)}: the location of the capture that a dated name resolves to
   * in the query's archives.
   */
  public static final Resource resolve = resource("resolve");

  /**
   * The function {@code similarity(a, b)}: the similarity of the captures that two dated names
   * resolve to, as an xsd:double from 0 to 1. It is 1 if they say the same.
   */
  public static final Resource similarity = resource("similarity");

  /** What is wrong with a name and where, in words. A valid name has none. */
  public static final Property problem = property("problem");

  /** The part of a name's normal form that says which namespace it is in, such as isbn. */
  public static final Property nid = property("nid");

  /**
   * The part of a name's normal form after the namespace identifier, without r-, q- and
   * f-components.
   */
  public static final Property nss = property("nss");

  /**
   * The URI inside a dated name, decoded and normalized, or the URI that a capture was taken from.
   */
  public static final Property uri = property("uri");

  /** The instant of a dated name, or the time at which a capture was taken, in UTC. */
  public static final Property dateTime = property("dateTime");

  /** A predicate whose matches a SPARQL query computes. */
  public static final Resource PropertyFunction = resource("PropertyFunction");

  /**
   * Links a duri to the tdb with the same date and URI: a document to the thing that it describes.
   * As a function, tdbDescribes(a, b) takes the two in either order, and takes the embedded URI in
   * place of the duri. Stored data should say foaf:primaryTopic.
   */
  public static final Property tdbDescribes = property("tdbDescribes");

  /**
   * Links a dated name to the capture that it resolves to. In a query, {@code ?name urn:capture
   * (?location ?dateTime ?match)} asks the archives.
   */
  public static final Property capture = property("capture");

  /**
   * {@code ?url urn:history (?duri ?dateTime ?digest)} matches once for each capture of a URL in
   * the query's archives.
   */
  public static final Property history = property("history");

  /** A resource as it was at one instant: what a duri names. */
  public static final Resource DatedResource = resource("DatedResource");

  /** An archive's record of the reply that a URL gave at one time. */
  public static final Resource Capture = resource("Capture");

  /** The standard spelling of a name. */
  public static final Property normalForm = property("normalForm");

  /**
   * A URL at which the named resource or the capture can be fetched. A resolver redirects to the
   * locations in the dataset that it publishes.
   */
  public static final Property location = property("location");

  /**
   * How the time of the chosen capture relates to the instant of the name: exact, before or after;
   * or live, where the answer is the live URI.
   */
  public static final Property match = property("match");

  /**
   * True when the captures on both sides of the name's instant have one digest, which is evidence
   * that the content was the same at that instant.
   */
  public static final Property bracketed = property("bracketed");

  /** True when the chosen capture's body was read, and has the digest that its archive has. */
  public static final Property verified = property("verified");

  /** The archive that holds a capture. */
  public static final Property archive = property("archive");

  /** The hash of a capture's body, as its archive reports it. */
  public static final Property digest = property("digest");

  /** The HTTP status of the captured reply. */
  public static final Property status = property("status");

  /** Links a URL to a dated name that fixes it at the date for which it was cited. */
  public static final Property pinned = property("pinned");

  /** The version of the format of a lock. */
  public static final Property lockVersion = property("lockVersion");

  /** What a locked copy is needed as: "document" or "context". */
  public static final Property lockedAs = property("lockedAs");

  /** The path from a lock's folder of a catalog that the lock keeps its entries in. */
  public static final Property catalog = property("catalog");

  /** An import that a lock leaves out, as it can never be had. */
  public static final Property skipped = property("skipped");

  /** Whether a lock was made for files, and not for URLs alone. */
  public static final Property forFiles = property("forFiles");

  /** The path from a lock's folder of a locked copy, or of a project's own file. */
  public static final Property file = property("file");

  /** The SHA-256 of a locked copy's bytes, in lower-case hexadecimal. */
  public static final Property sha256 = property("sha256");

  /**
   * A managed set of names that share a namespace identifier, described by the template of RFC
   * 2611.
   */
  public static final Resource Namespace = resource("Namespace");

  /** What follows urn: in each name of the namespace. Its letter case does not count. */
  public static final Property namespaceId = property("namespaceId");

  /** Which edition of the registration this is, counted from 1. */
  public static final Property registrationVersion = property("registrationVersion");

  /** When this edition of the registration was submitted. */
  public static final Property registrationDate = property("registrationDate");

  /** Who answers for the registration. */
  public static final Property registrant = property("registrant");

  /** The parts of the namespace-specific string, in words. */
  public static final Property syntacticStructure = property("syntacticStructure");

  /** A publication that defines or explains the namespace. */
  public static final Property documentation = property("documentation");

  /** What keeps one name from being given to two resources. */
  public static final Property uniqueness = property("uniqueness");

  /** What keeps the names usable as time passes. */
  public static final Property persistence = property("persistence");

  /** Who may give out names, and how. */
  public static final Property assignmentProcess = property("assignmentProcess");

  /** How to get from a name to its resource. */
  public static final Property resolutionProcess = property("resolutionProcess");

  /** Which spellings are one name, beyond those that are one name in every namespace. */
  public static final Property lexicalEquivalence = property("lexicalEquivalence");

  /** How characters that a URN cannot hold are written. */
  public static final Property syntaxConformance = property("syntaxConformance");

  /** How to check a name without resolving it. */
  public static final Property validationMechanism = property("validationMechanism");

  /** Where the names are meant to be used. */
  public static final Property scope = property("scope");

  /**
   * A regular expression in RE2 syntax that the whole namespace-specific string of a valid name
   * matches.
   */
  public static final Property pattern = property("pattern");

  /**
   * The name or number of a group of the pattern whose letter case does not count. 0 stands for the
   * whole namespace-specific string.
   */
  public static final Property caseInsensitivePart = property("caseInsensitivePart");

  /** Characters that do not count when names are compared, and that the normal form leaves out. */
  public static final Property ignoredCharacters = property("ignoredCharacters");

  /**
   * The address of a name at the namespace's resolver, with {@code {urn}}, {@code {nss}} or a group
   * of the pattern in braces standing for that part of the name.
   */
  public static final Property urlTemplate = property("urlTemplate");

  /** The standing of a namespace identifier, by its form and by the IANA registry. */
  public static final Resource NidClass = resource("NidClass");

  /** The standing of the namespace's identifier. */
  public static final Property nidClass = property("nidClass");

  /** An identifier that its registrant chose and IANA registered after review. */
  public static final Resource Formal = resource("Formal");

  /** An identifier made of urn- and a number that IANA gave out. */
  public static final Resource Informal = resource("Informal");

  /** An identifier that starts with x-. Nothing keeps two parties from choosing the same one. */
  public static final Resource Experimental = resource("Experimental");

  /** An identifier that cannot be registered, such as two letters, which are kept for countries. */
  public static final Resource Reserved = resource("Reserved");

  /** An identifier that could be registered but is not in the IANA registry. */
  public static final Resource Unregistered = resource("Unregistered");

  private URN() {}

  /** A new copy of the ontology, which has a label and a comment for each term. */
  public static Model ontology() {
    return read("ontology.ttl");
  }

  /** A new copy of the SHACL shapes that report flawed names and malformed declarations. */
  public static Model shapes() {
    return read("shapes.ttl");
  }

  /** A new copy of the descriptions of the built-in namespaces, in the template of RFC 2611. */
  public static Model namespaces() {
    return read("namespaces.ttl");
  }

  private static Model read(String file) {
    try (InputStream in =
        Objects.requireNonNull(URN.class.getResourceAsStream(file), file + " is not in the jar")) {
      return ModelFactory.createDefaultModel().read(in, NS, "TURTLE");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Resource resource(String name) {
    return ResourceFactory.createResource(NS + name);
  }

  private static Property property(String name) {
    return ResourceFactory.createProperty(NS, name);
  }
}
