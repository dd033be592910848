package dev.jenaurn.archive.rdf.internal.rdfa;

import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.References;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** What terms, CURIEs and relative IRIs mean at one element. */
final class NameScope {
  private static final String XHV = "http://www.w3.org/1999/xhtml/vocab#";
  private static final Properties INITIAL = initialContext();
  private static final Set<String> XHTML_TERMS =
      Set.copyOf(tokens(INITIAL.getProperty("xhtml", "")).toList());
  private static final Pattern MAPPING = Pattern.compile("(?<!\\S)([^\\s:]++):\\s++(\\S++)");
  private static final Pattern TERM = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}\\p{M}._/-]*");

  private final HostLanguage host;
  private final RdfLimits.Budget budget;
  private final Map<String, Node> blankNodes;
  private final @Nullable NameScope outer;
  private final Map<String, String> prefixes = new HashMap<>();
  private final String url;
  private final String base;
  private final String vocabulary;

  /** The names outside the root element. */
  NameScope(HostLanguage host, String url, String base, RdfLimits.Budget budget) {
    this.url = url;
    this.budget = budget;
    this.host = host;
    this.blankNodes = new HashMap<>();
    this.outer = null;
    this.base = base;
    this.vocabulary = "";
  }

  private NameScope(NameScope outer, String base, String vocabulary) {
    this.host = outer.host;
    this.url = outer.url;
    this.budget = outer.budget;
    this.blankNodes = outer.blankNodes;
    this.outer = outer;
    this.base = base;
    this.vocabulary = vocabulary;
  }

  /** The names at a child element. */
  NameScope at(Element element, boolean isXml) {
    String newBase =
        isXml && host != HostLanguage.XHTML && element.hasAttr("xml:base")
            ? Iris.resolve(base, element.attr("xml:base"))
                .map(this::counted)
                .map(References::withoutFragment)
                .orElse(base)
            : base;
    String newVocabulary = vocabulary;
    if (element.hasAttr("vocab")) {
      String iri = element.attr("vocab");
      newVocabulary = iri.isBlank() ? "" : Iris.resolve(newBase, iri).orElse("");
    }
    NameScope names = new NameScope(this, newBase, newVocabulary);
    prefixesAt(element).forEach(names::map);
    return names.prefixes.isEmpty() && newBase.equals(base) && newVocabulary.equals(vocabulary)
        ? this
        : names;
  }

  /** The prefixes that an element declares, as they are written. */
  static Map<String, String> prefixesAt(Element element) {
    Map<String, String> declared = new LinkedHashMap<>();
    for (Attribute attribute : element.attributes()) {
      if (attribute.getKey().startsWith("xmlns:")) {
        declared.put(attribute.getKey().substring("xmlns:".length()), attribute.getValue());
      }
    }
    if (element.hasAttr("prefix")) {
      MAPPING
          .matcher(element.attr("prefix"))
          .results()
          .forEach(each -> declared.put(each.group(1), each.group(2)));
    }
    return declared;
  }

  /** A page's base does not apply to a relative namespace, which RDFa leaves to the reader. */
  private void map(String prefix, String iri) {
    if (!prefix.equals("_") && !iri.isBlank()) {
      prefixes.put(prefix.toLowerCase(Locale.ROOT), counted(References.resolve(url, iri.strip())));
    }
  }

  /** The document itself. */
  Node document() {
    return NodeFactory.createURI(base);
  }

  /** The default vocabulary; empty for none. */
  String vocabulary() {
    return vocabulary;
  }

  /** The value of {@code href} or {@code src}. */
  @Nullable Node iri(Element element, String attribute) {
    return element.hasAttr(attribute) ? resolve(element.attr(attribute)) : null;
  }

  /** The value of {@code about} or {@code resource}: a safe CURIE, a CURIE or an IRI. */
  @Nullable Node resource(Element element, String attribute) {
    if (!element.hasAttr(attribute)) {
      return null;
    }
    String value = element.attr(attribute).strip();
    if (value.startsWith("[") && value.endsWith("]")) {
      return curie(value.substring(1, value.length() - 1));
    }
    Node curie = curie(value);
    return curie == null ? resolve(value) : curie;
  }

  /** The terms, CURIEs and absolute IRIs in a list. Those that mean nothing are left out. */
  List<Node> all(Stream<String> tokens) {
    return tokens.map(this::name).filter(Objects::nonNull).toList();
  }

  /** Like {@link #all}, without blank nodes. */
  List<Node> predicates(Stream<String> tokens) {
    return all(tokens).stream().filter(Node::isURI).toList();
  }

  /** Whether a token is a CURIE, an IRI or one of the terms that every page has. */
  static boolean needsNoVocabulary(String token) {
    return token.contains(":") || INITIAL.containsKey("term." + token.toLowerCase(Locale.ROOT));
  }

  static Stream<String> tokens(String list) {
    return Html.tokens(list).stream();
  }

  private @Nullable Node name(String token) {
    if (token.contains(":")) {
      Node curie = curie(token);
      return curie == null && References.hasScheme(token) ? resolve(token) : curie;
    }
    if (!TERM.matcher(token).matches()) {
      return null;
    }
    if (!vocabulary.isEmpty()) {
      return NodeFactory.createURI(counted(vocabulary + token));
    }
    String term = token.toLowerCase(Locale.ROOT);
    String iri =
        host == HostLanguage.XHTML && XHTML_TERMS.contains(term)
            ? XHV + term
            : INITIAL.getProperty("term." + term);
    return iri == null ? null : NodeFactory.createURI(iri);
  }

  private @Nullable Node curie(String text) {
    int colon = text.indexOf(':');
    if (colon < 0 || text.startsWith("//", colon + 1)) {
      return null;
    }
    String prefix = text.substring(0, colon).toLowerCase(Locale.ROOT);
    String reference = text.substring(colon + 1);
    if (prefix.equals("_")) {
      return blankNodes.computeIfAbsent(reference, label -> NodeFactory.createBlankNode());
    }
    String namespace = prefix.isEmpty() ? XHV : namespace(prefix);
    return namespace == null ? null : resolve(namespace + reference);
  }

  private @Nullable String namespace(String prefix) {
    for (NameScope names = this; names != null; names = names.outer) {
      if (names.prefixes.containsKey(prefix)) {
        return names.prefixes.get(prefix);
      }
    }
    return INITIAL.getProperty("prefix." + prefix);
  }

  private @Nullable Node resolve(String reference) {
    return Iris.resolve(base, reference)
        .map(this::counted)
        .map(NodeFactory::createURI)
        .orElse(null);
  }

  /** A short name can stand for a long IRI, and cost time without ever making a triple. */
  private String counted(String iri) {
    budget.spendCharacters(iri.length());
    return iri;
  }

  private static Properties initialContext() {
    try (InputStream in = NameScope.class.getResourceAsStream("initial-context.properties")) {
      Properties context = new Properties();
      context.load(Objects.requireNonNull(in));
      return context;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
