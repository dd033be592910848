package dev.jenaurn.sparql;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up data, and queries over it in which the two sides of a condition stand anywhere. */
final class RandomQueries {
  private static final List<String> TERMS =
      List.of(
          "<urn:ex:#>",
          "<urn:ex:#%part>",
          "'URN:ex:#%other'",
          "'URN:EX:#'",
          "'urn:ex:#?=q'^^urn:URN",
          "'urn:Ex:#'^^urn:URN",
          "'urn:ex:#'^^xsd:anyURI",
          "<urn:tdb:200#:http://a.example/>",
          "'urn:tdb:2001:http://a.example/#'^^urn:TDB",
          "'URN:DURI:200#01:http://A.example'",
          "<urn:tdb:2005:urn:tdb:200#:http://a.example/>",
          "<urn:tdb:2001:urn:ex:#>",
          "<http://a.example/>",
          "'http://a.example/#'",
          "'urn:isbn:#'",
          "'urn:ex:#'@en",
          "'URN:EX:#'^^xsd:token",
          "'junk'^^urn:URN",
          "#",
          "'word'",
          "_:b#");
  private static final List<String> CONDITIONS =
      List.of(
          "urn:equiv(?1, ?2)",
          "urn:equiv(?1, ?2)",
          "urn:tdbDescribes(?1, ?2)",
          "urn:key(?1) = urn:key(?2)",
          "urn:equiv(?1, 'URN:ex:1')",
          "urn:key(?1) = 'urn:ex:2' && urn:equiv(?2, <urn:ex:1>)",
          "sameTerm(STR(?1), urn:key(?2))",
          "?1 = urn:normalize(?2)",
          "sameTerm(urn:toTdb(?1), ?2)",
          "urn:URN(?1) = ?2",
          "urn:dateTime(?1) = urn:dateTime(?2)",
          "urn:isValid(?1) = urn:isValid(?2)",
          "urn:equiv(COALESCE(?1, 'urn:ex:1'), COALESCE(?2, 'urn:ex:2'))",
          "urn:equiv(COALESCE(?ao, ?1), COALESCE(?bo, ?2))");
  private static final List<String> OTHER_CONDITIONS =
      List.of(
          "?a != ?b",
          "isIRI(?x)",
          "BOUND(?bo)",
          "!BOUND(?ao)",
          "?b = :s1",
          "?a IN (:s1, :s2, :s3)",
          "?ak = ?bk",
          "RAND() < 2",
          "STR(?x) < STR(?y)",
          "EXISTS { ?a :o ?y }",
          "NOT EXISTS { ?b :o ?any }",
          "!BOUND(?nowhere)",
          "COALESCE(?g, 1) != :g");

  /** ?s is the side's subject, ?v its name, and ?so and ?sk its other variables. */
  private static final List<String> SIDES =
      List.of(
          "?s :p ?v .",
          "?s :p ?v .",
          "?s :q ?v .",
          "?s :q ?v ; :k ?sk .",
          "?s :k ?k ; :p ?v .",
          "?s :k ?k ; :q ?v .",
          "?s :none ?v .",
          ":s1 :p ?v .",
          "?s :p|:o ?v .",
          "{ ?s :p ?v }",
          "?v :r ?s .",
          "?s :k :k2 . ?so :o ?s . ?s :q ?v .",
          "?s ?v ?so .",
          "?a :q ?v .",
          "?s :q ?v . ?s :k* ?k .",
          "{ ?s :p ?v } UNION { ?s :k ?sk }",
          "{ ?s :q ?v } UNION { ?s :q ?v }",
          "?s :k ?sk OPTIONAL { ?s :o ?v }",
          "{ ?s :p ?v OPTIONAL { ?s :o ?so } }",
          "{ ?s :p ?v OPTIONAL { ?s :k ?k } }",
          "{ ?s :p ?v MINUS { ?s :o ?so } }",
          "?s :q ?v MINUS { ?s :o ?so }",
          "GRAPH :g { ?s :p ?v }",
          "GRAPH ?g { ?s :q ?v }",
          "GRAPH ?g { ?s :p ?v OPTIONAL { ?s :o ?so } }",
          "{ SELECT ?v { ?s :p ?v } }",
          "{ SELECT ?s ?v { ?s :q ?v } ORDER BY ?s ?v LIMIT 9 }",
          "{ SELECT ?v (COUNT(*) AS ?so) { ?s :p ?v } GROUP BY ?v }",
          "VALUES ?v { <urn:ex:1> 'urn:ex:1' 'urn:ex:1' UNDEF 7 }",
          "?s :p ?so BIND(urn:normalize(?so) AS ?v)",
          "{ ?s :q ?so BIND(urn:key(?so) AS ?v) }",
          "?s :p ?so . ?so urn:tdbDescribes ?v .",
          "{ ?s :p ?v FILTER(isLiteral(?v) || BOUND(?x)) }");

  /** A, B and C are sides; XY and YZ are conditions on them. */
  private static final List<String> SHAPES =
      List.of(
          "A B FILTER(XY)",
          "A B FILTER(XY)",
          "B A FILTER(XY)",
          "{ A } { B } FILTER(XY)",
          "A { B FILTER(XY) }",
          "A OPTIONAL { B FILTER(XY) }",
          "A OPTIONAL { B } FILTER(XY)",
          "A FILTER EXISTS { B FILTER(XY) }",
          "A FILTER NOT EXISTS { B FILTER(XY) }",
          "A FILTER(!NOT EXISTS { B FILTER(XY) })",
          "GRAPH :g { A B } FILTER(XY)",
          "GRAPH ?g { A B } FILTER(XY)",
          "GRAPH ?h { A B FILTER(XY) }",
          "GRAPH ?h { A OPTIONAL { B FILTER(XY) } }",
          "A B C FILTER(XY) FILTER(YZ)",
          "A C B FILTER(YZ && XY)",
          "A OPTIONAL { B C FILTER(XY) FILTER(YZ) }",
          "C OPTIONAL { A B FILTER(XY) }",
          "A OPTIONAL { B FILTER(XY) } C FILTER(YZ)",
          "VALUES ?b { :s1 :s2 UNDEF } { A B FILTER(XY) }",
          "VALUES ?y { 'urn:ex:1' UNDEF } { A OPTIONAL { B FILTER(XY) } }",
          "?b :o ?w OPTIONAL { A B FILTER(XY) }",
          "?a :k ?w MINUS { A B FILTER(XY) }",
          "{ A B FILTER(XY) } MINUS { ?b :o ?w }",
          "GRAPH ?h { ?a :k ?w MINUS { A B FILTER(XY) } }",
          "C FILTER EXISTS { A B FILTER(XY) }",
          "?a :o ?w FILTER NOT EXISTS { A B FILTER(XY) }",
          "?a :o ?w OPTIONAL { A B FILTER(XY) }",
          "?a :o ?w GRAPH ?h { A B FILTER(XY) }",
          "GRAPH ?h { ?a :o ?w OPTIONAL { A B FILTER(XY) } }",
          "?a :o ?w { A B FILTER(XY) } UNION { C }",
          "?a :o ?w { SELECT ?a ?y { A B FILTER(XY) } }",
          "{ SELECT ?a (COUNT(DISTINCT *) AS ?n) { A B FILTER(XY) } GROUP BY ?a }");

  private final Random random;

  RandomQueries(Random random) {
    this.random = random;
  }

  String data() {
    return graph() + " :g { " + graph() + " } :h { " + graph() + " }";
  }

  /** As {@link #data}, with many names that differ only in their fragments. */
  String dataWithFragments() {
    return data()
        + IntStream.range(0, 90)
            .mapToObj(i -> " :s%d :p <urn:ex:1#%d> ; :q 'urn:ex:1#%2$d' .".formatted(i % 16, i))
            .collect(Collectors.joining());
  }

  /** An update that brings spellings which the data has never had, and drops others. */
  String update() {
    return "DELETE WHERE { :s%d :p ?o } ; INSERT DATA { :s%d :p <urn:EX:%d#%d> ; :q 'urn:eX:1#%d' }"
        .formatted(
            random.nextInt(16),
            random.nextInt(16),
            random.nextInt(3),
            random.nextInt(99),
            random.nextInt(99));
  }

  private String graph() {
    StringBuilder triples = new StringBuilder();
    for (String predicate : List.of(":p", ":q", ":o", ":k")) {
      for (int i = predicate.equals(":o") ? 6 : 28; i > 0; i--) {
        String object =
            predicate.equals(":k")
                ? pick(List.of(":k1", ":k1", ":k1", ":k2"))
                : pick(TERMS).replace("#", "" + random.nextInt(3)).replace('%', '#');
        triples
            .append(":s")
            .append(random.nextInt(16))
            .append(" " + predicate + " " + object + " .\n");
      }
    }
    for (int i = 0; i < 4; i++) {
      triples.append("<URN:ex:" + random.nextInt(3) + "> :r :s" + random.nextInt(16) + " .\n");
    }
    return triples.append(":s1 <urn:ex:1> :s2 . :s3 :o :s4, :s5 .").toString();
  }

  String query() {
    String pattern =
        Pattern.compile("\\b(A|B|C|XY|YZ)\\b")
            .matcher(pick(SHAPES))
            .replaceAll(
                part ->
                    switch (part.group()) {
                      case "A" -> side("?a", "?x");
                      case "B" -> side("?b", "?y");
                      case "C" -> "?c :o ?z .";
                      case "XY" -> condition("?x", "?y");
                      default -> condition("?y", "?z");
                    });
    return "SELECT * { " + pattern + " }";
  }

  private String side(String subject, String name) {
    return pick(SIDES).replace("?s", subject).replace("?v", name);
  }

  private String condition(String one, String other) {
    boolean swap = random.nextBoolean();
    String condition =
        pick(CONDITIONS).replace("?1", swap ? other : one).replace("?2", swap ? one : other);
    return random.nextInt(3) == 0 ? pick(OTHER_CONDITIONS) + " && " + condition : condition;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
