package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.archive.rdf.internal.term.Literals;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.DCTerms;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Reads Dublin Core's meta tags, and the {@code citation_} tags that publishers write for Google
 * Scholar, as Dublin Core terms about the page.
 */
final class MetaTags {
  /** Such as {@code DC.Date.Issued}: an element, and perhaps a refinement of it. */
  private static final Pattern DUBLIN_CORE =
      Pattern.compile("(?:dc|dcterms)[.:](\\w+)(?:\\.(\\w+))?[\\w.]*");

  private static final Map<String, String> TERMS =
      Html.tokens(
              """
          abstract accessRights accrualMethod accrualPeriodicity accrualPolicy alternative audience
          available bibliographicCitation conformsTo contributor coverage created creator date
          dateAccepted dateCopyrighted dateSubmitted description educationLevel extent format
          hasFormat hasPart hasVersion identifier instructionalMethod isFormatOf isPartOf
          isReferencedBy isReplacedBy isRequiredBy isVersionOf issued language license mediator medium
          modified provenance publisher references relation replaces requires rights rightsHolder
          source spatial subject tableOfContents temporal title type valid
          """)
          .stream()
          .collect(Collectors.toMap(term -> term.toLowerCase(Locale.ROOT), term -> term));

  private MetaTags() {}

  /** Gives the triples of a page's elements to {@code out}. */
  static void read(List<Element> elements, String url, String base, Consumer<Triple> out) {
    Node page = NodeFactory.createURI(url);
    BiConsumer<String, Node> say =
        (term, value) ->
            out.accept(Triple.create(page, NodeFactory.createURI(DCTerms.NS + term), value));
    for (Element element : elements) {
      if (element.nameIs("meta") && !element.attr("content").isBlank()) {
        termFor(element.attr("name"))
            .ifPresent(
                term -> value(element, term, base).ifPresent(value -> say.accept(term, value)));
      } else if (element.nameIs("link") && element.hasAttr("href")) {
        termFor(element.attr("rel"))
            .ifPresent(
                term ->
                    link(base, element.attr("href")).ifPresent(value -> say.accept(term, value)));
      }
    }
  }

  private static Optional<String> termFor(String tag) {
    String name = tag.strip().toLowerCase(Locale.ROOT);
    if (name.startsWith("citation_")) {
      return Optional.ofNullable(termForCitation(name.substring("citation_".length())));
    }
    Matcher parts = DUBLIN_CORE.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Stream.of(parts.group(2), parts.group(1))
        .map(TERMS::get)
        .filter(Objects::nonNull)
        .findFirst();
  }

  private static @Nullable String termForCitation(String tag) {
    return switch (tag) {
      case "title", "abstract", "publisher", "language" -> tag;
      case "author", "authors" -> "creator";
      case "editor" -> "contributor";
      case "publication_date", "date", "cover_date", "year" -> "issued";
      case "online_date" -> "available";
      case "doi", "isbn", "pmid", "arxiv_id", "technical_report_number" -> "identifier";
      case "journal_title", "conference_title", "inbook_title", "book_title", "issn" -> "isPartOf";
      case "dissertation_institution", "technical_report_institution" -> "publisher";
      case "keywords", "keyword" -> "subject";
      case "reference" -> "references";
      case "pdf_url", "fulltext_html_url" -> "hasFormat";
      default -> null;
    };
  }

  /** The page's language is not handed down, as most values are names, dates and numbers. */
  private static Optional<Node> value(Element meta, String term, String base) {
    String content = meta.attr("content").strip();
    if (term.equals("hasFormat") && meta.attr("name").toLowerCase(Locale.ROOT).endsWith("_url")) {
      return link(base, content);
    }
    return Optional.of(
        Literals.text(content, meta.attr(meta.hasAttr("xml:lang") ? "xml:lang" : "lang")));
  }

  private static Optional<Node> link(String base, String reference) {
    return Iris.resolve(base, reference).map(NodeFactory::createURI);
  }
}
