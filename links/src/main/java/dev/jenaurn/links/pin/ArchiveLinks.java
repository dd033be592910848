package dev.jenaurn.links.pin;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Recognises links that lead into a web archive, and so carry a page and a date of their own. */
final class ArchiveLinks {
  /** Public archives whose replay URLs hold the time and the page. Subdomains count too. */
  private static final List<String> PUBLIC_ARCHIVES =
      List.of(
          StringUtils.split(
              """
              archive.org archive-it.org arquivo.pt archive.today archive.is archive.ph archive.li
              archive.fo archive.md archive.vn perma.cc perma-archives.org webarchive.org.uk
              webarchive.nationalarchives.gov.uk webarchive.parliament.uk webarchive.nrscotland.gov.uk
              webarchive.loc.gov webarchive-beta.loc.gov webharvest.gov webarchive.nla.gov.au
              web.archive.org.au wayback.vefsafn.is swap.stanford.edu webarchiveweb.wayback.bac-lac.canada.ca
              wayback.webarchiv.cz veebiarhiiv.digar.ee web.archive.bibalex.org
              """));

  private static final Pattern URL = Pattern.compile("https?://[^\\s,]+");

  private final List<String> namedOrigins;

  /** Knows the public archives, and those that the user has named. */
  ArchiveLinks(List<Archive> named) {
    namedOrigins =
        named.stream()
            .filter(Archive::isRemote)
            .flatMap(archive -> URL.matcher(archive.name()).results())
            .flatMap(url -> Uris.normalize(url.group()).stream())
            .map(url -> url.substring(0, url.indexOf('/', "https://".length()) + 1))
            .toList();
  }

  /** The name of the innermost capture, as an archive may hold a page of another archive. */
  Optional<Duri> nameIn(String link) {
    Optional<Duri> name = Optional.empty();
    Optional<Duri> inner = unwrap(link);
    while (inner.isPresent()) {
      name = inner;
      inner = unwrap(inner.get().uri());
    }
    return name;
  }

  private Optional<Duri> unwrap(String url) {
    // A resolver's URL on any host spells out its name, so nothing is read into it.
    boolean known =
        LinkText.isOnHost(url, PUBLIC_ARCHIVES)
            || namedOrigins.stream().anyMatch(url::startsWith)
            || (url.contains("/uri-res/")
                && url.matches("(?i)[^?]*/uri-res/\\w+\\?(urn:)?(duri|tdb|pwid):.*"));
    return known
        ? Urn.fromUrl(url).flatMap(DatedName::from).map(DatedName::toDuri)
        : Optional.empty();
  }
}
