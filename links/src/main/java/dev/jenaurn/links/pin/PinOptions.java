package dev.jenaurn.links.pin;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.internal.values.Copyable;
import java.time.temporal.Temporal;
import java.util.List;
import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;

/** The values behind a {@link Pinner}. */
final class PinOptions extends Copyable<PinOptions> {
  @Nullable Temporal date;
  @Nullable Temporal fallbackDate;
  List<String> dateProperties = List.of();
  List<String> properties = List.of();
  List<String> excludedProperties = List.of();
  List<String> hosts = List.of();
  List<String> excludedHosts = List.of();
  boolean replaces;
  @Nullable Lang syntax;
  boolean reformats;
  Resolver resolver = Resolver.of(List.<Archive>of());
  @Nullable ProgressFile progressFile;
  Progress progress = (task, done, total) -> {};
}
