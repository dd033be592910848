package dev.jenaurn.fuseki.internal.service;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.fuseki.internal.http.Json;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.KnownUrl;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.out.NodeFmtLib;

/** Builds what N2C and L2C say in plain JSON. */
final class JsonDescription {
  private JsonDescription() {}

  static String resolved(
      Resolution outcome, String location, Optional<Interpretation> meaning, RouteUrls addresses) {
    DatedName name = outcome.name();
    JsonObject json = named(name.toUrn());
    json.addProperty("uri", name.uri());
    json.addProperty("dateTime", name.instant().toString());
    json.addProperty("duri", name.toDuri().toString());
    json.addProperty("tdb", name.toTdb().toString());
    meaning.flatMap(Interpretation::label).ifPresent(label -> json.addProperty("label", label));
    meaning.flatMap(Interpretation::subject).ifPresent(iri -> json.addProperty("subject", iri));
    json.addProperty("location", location);
    if (outcome instanceof Resolution.Found found) {
      json.addProperty("match", found.match().toString());
      json.addProperty("bracketed", found.isBracketed());
      json.addProperty("settled", found.isSettled());
      json.addProperty("damaged", found.isDamaged());
      json.addProperty("verified", found.isVerified());
      found.cachedAt().ifPresent(time -> json.addProperty("cached", time.toString()));
      json.add("capture", capture(found.capture(), addresses));
      JsonArray redirects = new JsonArray();
      found.redirects().forEach(redirect -> redirects.add(capture(redirect, addresses)));
      json.add("redirects", redirects);
    } else {
      json.addProperty("match", "live");
    }
    json.add("failures", failures(outcome.failures()));
    return Json.write(json);
  }

  static String stored(
      Urn name,
      List<String> locations,
      List<String> names,
      Graph description,
      Optional<String> cut) {
    JsonObject json = named(name);
    cut.ifPresent(notice -> json.addProperty("incomplete", notice));
    json.add("locations", Json.texts(locations));
    json.add("otherNames", Json.texts(names));
    json.add(
        "statements", Json.texts(description.stream().map(NodeFmtLib::strNT).sorted().toList()));
    return Json.write(json);
  }

  static String history(
      KnownUrl known, OptionalInt total, RouteUrls addresses, Optional<String> cut) {
    JsonObject json = new JsonObject();
    cut.ifPresent(notice -> json.addProperty("incomplete", notice));
    json.addProperty("url", known.url());
    json.add("names", Json.texts(known.names()));
    total.ifPresent(count -> json.addProperty("totalCaptures", count));
    JsonArray captures = new JsonArray();
    for (History.Entry entry : known.entries()) {
      JsonObject capture = capture(entry.capture(), addresses);
      capture.addProperty("change", entry.change().name().toLowerCase(Locale.ROOT));
      captures.add(capture);
    }
    json.add("captures", captures);
    json.add("failures", failures(known.failures()));
    return Json.write(json);
  }

  private static JsonObject named(Urn name) {
    JsonObject json = new JsonObject();
    json.addProperty("name", name.toString());
    json.addProperty("nid", name.nid());
    json.addProperty("nss", name.nss());
    json.add("problems", Json.texts(name.flaws()));
    return json;
  }

  private static JsonObject capture(Capture capture, RouteUrls addresses) {
    JsonObject json = new JsonObject();
    RouteUrls.nameOf(capture).ifPresent(name -> json.addProperty("name", name.toString()));
    json.addProperty("url", capture.url());
    json.addProperty("dateTime", capture.time().toString());
    json.addProperty("archive", PublicMessages.archive(capture));
    json.addProperty("location", addresses.locationOf(capture));
    capture.status().ifPresent(status -> json.addProperty("status", status));
    capture.mediaType().ifPresent(type -> json.addProperty("mediaType", type));
    capture.digest().ifPresent(digest -> json.addProperty("digest", digest));
    return json;
  }

  private static JsonArray failures(List<ArchiveException> failures) {
    return Json.texts(failures.stream().map(PublicMessages::failure).toList());
  }
}
