package dev.jenaurn.cli.internal.names;

import com.google.gson.JsonObject;
import dev.jenaurn.cli.internal.terminal.Facts;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.DnsName;
import dev.jenaurn.name.Doi;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Fdc;
import dev.jenaurn.name.Flaw;
import dev.jenaurn.name.Ietf;
import dev.jenaurn.name.Isbn;
import dev.jenaurn.name.Issn;
import dev.jenaurn.name.Lex;
import dev.jenaurn.name.Lsid;
import dev.jenaurn.name.Nbn;
import dev.jenaurn.name.NidClass;
import dev.jenaurn.name.Oid;
import dev.jenaurn.name.PublicId;
import dev.jenaurn.name.Pwid;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import dev.jenaurn.name.Uuid;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** What there is to say about a name, as JSON. */
final class NameFacts {
  private NameFacts() {}

  static JsonObject unreadable(UrnParseException e) {
    List<Flaw> flaws = List.of(new Flaw(e.index(), e.reason()));
    return Facts.object("name", e.text(), "state", "unreadable", "flaws", flaws(flaws));
  }

  static JsonObject brief(Urn name) {
    String state = name.isValid() ? "valid" : "flawed";
    JsonObject facts = Facts.object("name", name, "state", state, "flaws", flaws(name.flaws()));
    if (!name.notes().isEmpty()) {
      Facts.put(facts, "notes", name.notes());
    }
    return Facts.put(facts, "normalForm", name.normalize(), "key", name.key());
  }

  static JsonObject whole(Urn name) {
    JsonObject facts = brief(name);
    facts.addProperty(name.isUrn() ? "nid" : "scheme", name.nid());
    if (name.isUrn()) {
      facts.addProperty("nidClass", NidClass.of(name.nid()).name().toLowerCase(Locale.ROOT));
    }
    Facts.put(facts, "nss", name.nss(), "rComponent", name.rComponent());
    Facts.put(facts, "qComponent", name.qComponent(), "fComponent", name.fComponent());
    addParts(facts, name);
    return Facts.put(facts, "url", name.toUrl());
  }

  private static void addParts(JsonObject facts, Urn name) {
    Optional<DatedName> dated = DatedName.from(name);
    add(facts, "date", dated.filter(d -> !(d instanceof Pwid)), d -> d.toDuri().date());
    add(facts, "periodStart", dated.flatMap(d -> d.toDuri().periodStart()), start -> start);
    add(facts, "instant", dated, DatedName::instant);
    add(facts, "uri", dated, DatedName::uri);
    add(facts, "duri", dated.filter(d -> !(d instanceof Duri)), DatedName::toDuri);
    add(facts, "tdb", Duri.from(name), Duri::toTdb);
    add(facts, "archive", Pwid.from(name), Pwid::archive);
    add(facts, "precision", Pwid.from(name), Pwid::precision);
    add(facts, "provider", Fdc.from(name), Fdc::provider);
    add(facts, "date", Fdc.from(name), Fdc::date);
    add(facts, "resource", Fdc.from(name), Fdc::resource);
    add(facts, "host", DnsName.from(name), DnsName::host);
    add(facts, "element", DnsName.from(name), DnsName::element);
    add(facts, "isbn13", Isbn.from(name), Isbn::isbn13);
    add(facts, "isbn10", Isbn.from(name).flatMap(Isbn::isbn10), digits -> digits);
    add(facts, "issn", Issn.from(name), Issn::number);
    add(facts, "version", Uuid.from(name), uuid -> String.valueOf(uuid.value().version()));
    add(facts, "arcs", Oid.from(name), oid -> oid.arcs().stream().map(String::valueOf).toList());
    add(facts, "series", Ietf.from(name), Ietf::series);
    add(facts, "id", Ietf.from(name), Ietf::id);
    add(facts, "country", Nbn.from(name), Nbn::country);
    add(facts, "subspaces", Nbn.from(name), Nbn::subspaces);
    add(facts, "local", Nbn.from(name), Nbn::local);
    add(facts, "prefix", Doi.from(name), Doi::prefix);
    add(facts, "suffix", Doi.from(name), Doi::suffix);
    add(facts, "jurisdiction", Lex.from(name), Lex::jurisdiction);
    add(facts, "localName", Lex.from(name), Lex::localName);
    add(facts, "authority", Lsid.from(name), Lsid::authority);
    add(facts, "namespace", Lsid.from(name), Lsid::namespace);
    add(facts, "object", Lsid.from(name), Lsid::object);
    add(facts, "revision", Lsid.from(name).flatMap(Lsid::revision), revision -> revision);
    add(facts, "publicIdentifier", PublicId.from(name), PublicId::publicIdentifier);
  }

  private static <T> void add(
      JsonObject facts, String key, Optional<T> typed, Function<T, Object> part) {
    Facts.put(facts, key, typed.map(part));
  }

  private static List<JsonObject> flaws(List<Flaw> flaws) {
    return flaws.stream()
        .map(flaw -> Facts.object("character", flaw.index() + 1, "message", flaw.message()))
        .toList();
  }
}
