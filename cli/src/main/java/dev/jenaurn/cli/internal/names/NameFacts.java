package dev.jenaurn.cli.internal.names;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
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
    JsonObject facts = new JsonObject();
    facts.addProperty("name", e.text());
    facts.addProperty("state", "unreadable");
    facts.add("flaws", flaws(List.of(new Flaw(e.index(), e.reason()))));
    return facts;
  }

  static JsonObject brief(Urn name) {
    JsonObject facts = new JsonObject();
    facts.addProperty("name", name.toString());
    facts.addProperty("state", name.isValid() ? "valid" : "flawed");
    facts.add("flaws", flaws(name.flaws()));
    if (!name.notes().isEmpty()) {
      JsonArray notes = new JsonArray();
      name.notes().forEach(notes::add);
      facts.add("notes", notes);
    }
    facts.addProperty("normalForm", name.normalize().toString());
    facts.addProperty("key", name.key());
    return facts;
  }

  static JsonObject whole(Urn name) {
    JsonObject facts = brief(name);
    facts.addProperty(name.isUrn() ? "nid" : "scheme", name.nid());
    if (name.isUrn()) {
      facts.addProperty("nidClass", NidClass.of(name.nid()).name().toLowerCase(Locale.ROOT));
    }
    facts.addProperty("nss", name.nss());
    name.rComponent().ifPresent(part -> facts.addProperty("rComponent", part));
    name.qComponent().ifPresent(part -> facts.addProperty("qComponent", part));
    name.fComponent().ifPresent(part -> facts.addProperty("fComponent", part));
    addParts(facts, name);
    name.toUrl().ifPresent(url -> facts.addProperty("url", url));
    return facts;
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
    add(facts, "version", Uuid.from(name), uuid -> uuid.value().version());
    add(facts, "arcs", Oid.from(name), Oid::arcs);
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
    Object value = typed.map(part).orElse(null);
    if (value instanceof List<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(item.toString()));
      facts.add(key, array);
    } else if (value != null) {
      facts.addProperty(key, value.toString());
    }
  }

  private static JsonArray flaws(List<Flaw> flaws) {
    JsonArray array = new JsonArray();
    for (Flaw flaw : flaws) {
      JsonObject json = new JsonObject();
      json.addProperty("character", flaw.index() + 1);
      json.addProperty("message", flaw.message());
      array.add(json);
    }
    return array;
  }
}
