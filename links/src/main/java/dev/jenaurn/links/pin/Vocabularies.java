package dev.jenaurn.links.pin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What the properties of the common vocabularies mean for pinning. */
final class Vocabularies {
  /** What the object of a property is, if it looks like a URL. */
  enum Role {
    /** The address of a page or a file, whatever else the data says of it. */
    ADDRESS,
    /** Something cited, which may be a page elsewhere or another node of the data. */
    CITATION,
    /** A term of a vocabulary, a value from a code list, or the identifier of a person or place. */
    TERM,
    /** A title or a name. */
    LABEL,
    OTHER
  }

  /** What a date tells, the most telling first. */
  enum DateKind {
    ACCESSED,
    PUBLISHED,
    /** Zotero writes its access date so. Elsewhere it is the day that a paper was handed in. */
    SUBMITTED,
    CREATED
  }

  /** How a property hands dates on. */
  enum Way {
    /** From its subject to its object. */
    DOWN,
    /** The same, to what shares its subject's date as a blank node does. */
    PART,
    /** The same, and its object takes the subject's access date over its own. */
    ACCESS,
    /** Its object is a member of its subject, as a dataset is of a catalogue. */
    MEMBER,
    /** Its subject is a member of its object, as an article is of an issue. */
    WHOLE,
    /** Its subject is a note on its object, whose date counts only for want of any other. */
    NOTE,
    /** Both ways: it names another view of the same record. */
    BOTH,
    /** Not at all. */
    NONE
  }

  /** What a class shows of its members. */
  enum Sort {
    /** A node of the catalogue, a person or a concept, and so no page, on whichever host. */
    NODE,
    /** The same, with the dates of an object in a museum. */
    WORK,
    OTHER
  }

  /** A property that gives a date. Of two of one kind, that with the lower rank wins. */
  record DateProperty(DateKind kind, int rank) {}

  /** The prefixes of the tables below. Users may write them without declaring them. */
  static final Map<String, String> PREFIXES =
      words(
              """
              rdf=http://www.w3.org/1999/02/22-rdf-syntax-ns# owl=http://www.w3.org/2002/07/owl#
              rdfs=http://www.w3.org/2000/01/rdf-schema# skos=http://www.w3.org/2004/02/skos/core#
              dc=http://purl.org/dc/elements/1.1/ dct=http://purl.org/dc/terms/
              dcterms=http://purl.org/dc/terms/ dcat=http://www.w3.org/ns/dcat#
              adms=http://www.w3.org/ns/adms# dcatap=http://data.europa.eu/r5r/
              schema=http://schema.org/ foaf=http://xmlns.com/foaf/0.1/
              vcard=http://www.w3.org/2006/vcard/ns# sh=http://www.w3.org/ns/shacl#
              prov=http://www.w3.org/ns/prov# pav=http://purl.org/pav/ void=http://rdfs.org/ns/void#
              bibo=http://purl.org/ontology/bibo/ fabio=http://purl.org/spar/fabio/
              cito=http://purl.org/spar/cito/ prism=http://prismstandard.org/namespaces/basic/2.0/
              z=http://www.zotero.org/namespaces/export# bib=http://purl.org/net/biblio#
              link=http://purl.org/rss/1.0/modules/link/ res=http://purl.org/vocab/resourcelist/schema#
              cc=http://creativecommons.org/ns# vann=http://purl.org/vocab/vann/
              wdt=http://www.wikidata.org/prop/direct/ ps=http://www.wikidata.org/prop/statement/
              pq=http://www.wikidata.org/prop/qualifier/ pr=http://www.wikidata.org/prop/reference/
              wikibase=http://wikiba.se/ontology#
              edm=http://www.europeana.eu/schemas/edm/ ore=http://www.openarchives.org/ore/terms/
              oa=http://www.w3.org/ns/oa# hydra=http://www.w3.org/ns/hydra/core#
              bf=http://id.loc.gov/ontologies/bibframe/
              """)
          .map(pair -> pair.split("=", 2))
          .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

  private static final List<String> ADDRESSES =
      iris(
          """
          dcat:landingPage dcat:downloadURL dcat:accessURL dcat:endpointURL dcat:endpointDescription
          schema:url schema:contentUrl schema:downloadUrl schema:mainEntityOfPage schema:archivedAt
          foaf:homepage foaf:page foaf:isPrimaryTopicOf foaf:weblog vcard:hasURL bibo:uri
          fabio:hasURL prism:url void:dataDump pav:retrievedFrom pr:P854 pr:P1065
          edm:isShownAt edm:isShownBy edm:hasView edm:object edm:preview edm:landingPage
          """);

  private static final List<String> CITATIONS =
      iris(
          """
          dct:source dc:source dct:references dct:isReferencedBy dct:relation dc:relation rdfs:seeAlso
          schema:citation schema:isBasedOn bibo:cites cito:cites prov:wasDerivedFrom prov:used
          prov:hadPrimarySource prov:wasQuotedFrom prov:entity pav:importedFrom pav:derivedFrom
          pav:sourceAccessedAt
          """);

  private static final List<String> TERMS =
      iris(
          """
          rdf:type rdf:rest rdf:predicate rdfs:subClassOf rdfs:subPropertyOf rdfs:domain rdfs:range
          rdfs:isDefinedBy skos:inScheme skos:broader skos:narrower skos:related skos:exactMatch
          skos:closeMatch skos:broadMatch skos:narrowMatch skos:relatedMatch skos:topConceptOf
          dct:language dct:format dct:type dct:subject dct:spatial dct:temporal dct:accrualPeriodicity
          dct:accessRights dct:license dct:conformsTo dct:audience dct:creator dct:contributor
          dct:publisher dct:rightsHolder dc:language dc:format dc:type dc:subject dc:creator
          dc:contributor dc:publisher dcat:theme dcat:themeTaxonomy dcat:mediaType dcat:compressFormat
          dcat:packageFormat dcat:hadRole dcat:contactPoint adms:status dcatap:availability
          dcatap:hvdCategory dcatap:applicableLegislation schema:additionalType schema:about
          schema:inLanguage schema:license schema:encodingFormat schema:propertyID schema:unitCode
          schema:inDefinedTermSet schema:author schema:creator schema:publisher schema:domainIncludes
          schema:rangeIncludes prov:hadRole prov:agent prov:wasAttributedTo prov:wasAssociatedWith
          pav:createdBy pav:authoredBy bibo:status bibo:degree cc:license foaf:maker void:vocabulary
          pav:importedBy pav:retrievedBy pav:curatedBy pav:contributedBy pav:providedBy
          pav:sourceAccessedBy void:uriRegexPattern void:class void:property void:linkPredicate
          void:feature void:uriSpace vann:preferredNamespaceUri edm:rights schema:fileFormat
          """);

  private static final List<String> LABELS =
      iris(
          """
          rdfs:label skos:prefLabel skos:altLabel dc:title dct:title dct:alternative schema:name
          foaf:name foaf:surname foaf:givenName z:shortTitle z:libraryCatalog
          """);

  /** All properties in these namespaces have terms for objects. */
  private static final List<String> STRUCTURAL_NAMESPACES = iris("owl: sh: wikibase: hydra:");

  /** Hosts and paths that hold vocabularies, code lists and authority files. */
  private static final List<String> CODE_LISTS =
      words(
              """
              publications.europa.eu/resource/authority/ eurovoc.europa.eu/ inspire.ec.europa.eu/codelist/
              inspire.ec.europa.eu/metadata-codelist/ inspire.ec.europa.eu/theme/ dcat-ap.de/def/
              id.loc.gov/ lexvo.org/id/ www.iana.org/assignments/media-types/ sws.geonames.org/
              vocab.getty.edu/ vocab.nerc.ac.uk/ www.opengis.net/def/ qudt.org/vocab/ spdx.org/rdf/
              purl.obolibrary.org/obo/ purl.org/dc/ purl.org/adms/ purl.org/cld/ www.w3.org/ns/
              www.w3.org/2001/XMLSchema# schema.org/ dbpedia.org/resource/ www.wikidata.org/entity/
              www.wikidata.org/prop/ www.wikidata.org/reference/ www.wikidata.org/value/
              www.wikidata.org/.well-known/genid/ wikiba.se/ontology qudt.org/schema/ w3id.org/dpv#
              www.w3.org/1999/02/22-rdf-syntax-ns# www.w3.org/2000/01/rdf-schema# www.w3.org/2002/07/owl#
              rightsstatements.org/vocab/ creativecommons.org/licenses/ creativecommons.org/publicdomain/
              spdx.org/licenses/ orcid.org/ ror.org/ viaf.org/viaf/ www.europeana.eu/schemas/
              www.europeana.eu/rights/ data.europeana.eu/concept/ data.europeana.eu/timespan/
              data.europeana.eu/agent/ data.europeana.eu/place/ data.europeana.eu/organization/
              id.worldcat.org/fast/
              """)
          .toList();

  private static final Map<Way, List<String>> WAYS =
      Map.of(
          Way.PART,
          iris(
              """
              dcat:distribution adms:sample schema:distribution schema:encoding schema:associatedMedia
              link:link prov:qualifiedUsage prov:qualifiedDerivation
              prov:qualifiedPrimarySource prov:qualifiedQuotation
              """),
          Way.ACCESS,
          iris("res:resource"),
          Way.MEMBER,
          iris("dcat:dataset dcat:record schema:dataset"),
          Way.WHOLE,
          iris("dct:isPartOf schema:isPartOf bf:adminMetadata"),
          Way.NOTE,
          iris("oa:hasTarget"),
          Way.BOTH,
          iris("edm:aggregatedCHO ore:proxyIn ore:proxyFor"),
          // A type is no part of anything, and an item that is related to another is its peer.
          Way.NONE,
          iris("rdf:type dc:relation dct:relation"));

  private static final Pattern NODE_CLASS =
      Pattern.compile(
          ".*[#/](?:Concept|ConceptScheme|DefinedTerm|Class|Property|Person|Organization|Agent|Place|Location|TimeSpan|ContactPoint|ComputerLanguage|\\w*Aggregation|QualityAnnotation)"
              + "|http://www.w3.org/ns/dcat#.*");

  /** Each kind's properties, the most telling first. */
  private static final Map<DateKind, List<String>> DATES =
      Map.of(
          DateKind.ACCESSED,
          iris(
              """
              z:accessDate pr:P813 pq:P813 pav:retrievedOn pav:sourceAccessedOn pav:importedOn
              pav:sourceLastAccessedOn fabio:hasAccessDate schema:dateAccessed schema:sdDatePublished prov:atTime
              prov:startedAtTime prov:endedAtTime
              """),
          DateKind.SUBMITTED,
          iris("dct:dateSubmitted"),
          DateKind.PUBLISHED,
          iris(
              """
              dct:issued schema:datePublished pr:P577 pq:P577 wdt:P577 prism:publicationDate
              schema:uploadDate dct:available dct:date dc:date fabio:hasPublicationYear
              prov:generatedAtTime
              """),
          DateKind.CREATED,
          iris(
              """
              dct:created schema:dateCreated pav:createdOn bf:creationDate dct:modified
              schema:dateModified bf:changeDate bf:date
              """));

  private static final List<String> ZOTERO_NAMESPACES = iris("z: bib:");

  /** The date of an import tells when its source was read, and nothing of the other links. */
  static final List<String> OF_IMPORT = iris("pav:importedOn pav:importedFrom");

  /** For those it counts as the day of making, for want of any other. */
  static final DateProperty MADE_BY_IMPORT = new DateProperty(DateKind.CREATED, Integer.MAX_VALUE);

  /** The properties of data that is signed, or has its own digest in its IRI. */
  static final List<String> SEALS =
      List.of("http://www.nanopub.org/nschema#hasAssertion", "https://w3id.org/security#proof");

  private Vocabularies() {}

  private static Stream<String> words(String table) {
    return Stream.of(StringUtils.split(table));
  }

  private static List<String> iris(String table) {
    return words(table)
        .map(name -> name.split(":", 2))
        .map(n -> PREFIXES.get(n[0]) + n[1])
        .toList();
  }

  /** An IRI in the spelling of the tables, as schema.org is written with both http and https. */
  static String canonical(String iri) {
    return iri.startsWith("https://schema.org/") ? "http" + iri.substring("https".length()) : iri;
  }

  static Role role(String property) {
    if (ADDRESSES.contains(property)) {
      return Role.ADDRESS;
    } else if (CITATIONS.contains(property)) {
      return Role.CITATION;
    } else if (TERMS.contains(property)
        || STRUCTURAL_NAMESPACES.stream().anyMatch(property::startsWith)
        || property.matches("http://www\\.wikidata\\.org/prop/.*-normalized/.*")) {
      return Role.TERM;
    }
    return LABELS.contains(property) ? Role.LABEL : Role.OTHER;
  }

  static boolean isInCodeList(String url) {
    int host = url.indexOf("//") + 2;
    return CODE_LISTS.stream().anyMatch(list -> url.startsWith(list, host));
  }

  static Way way(String property) {
    return WAYS.entrySet().stream()
        .filter(way -> way.getValue().contains(property))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Way.DOWN);
  }

  /** Whether a statement names the root of an RO-Crate, which holds all else in its file. */
  static boolean namesCrate(String subject, String property) {
    return property.equals("http://schema.org/about")
        && subject.matches("(?:.*/)?ro-crate-metadata\\.json(?:ld)?");
  }

  static Sort sort(String type) {
    if (type.endsWith("/ProvidedCHO") || type.endsWith("/Proxy")) {
      return Sort.WORK;
    }
    return NODE_CLASS.matcher(type).matches() ? Sort.NODE : Sort.OTHER;
  }

  static Optional<DateProperty> dateProperty(String property) {
    return Stream.of(DateKind.values())
        .map(kind -> new DateProperty(kind, DATES.getOrDefault(kind, List.of()).indexOf(property)))
        .filter(found -> found.rank() >= 0)
        .findFirst();
  }

  /** Whether a class or a property shows that Zotero wrote the data. */
  static boolean isZoteros(String iri) {
    return ZOTERO_NAMESPACES.stream().anyMatch(iri::startsWith);
  }
}
