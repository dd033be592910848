package dev.jenaurn.archive.internal.compat;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.riot.system.stream.LocationMapper;
import org.apache.jena.riot.system.stream.Locator;
import org.apache.jena.riot.system.stream.StreamManager;
import org.jspecify.annotations.Nullable;

/**
 * Jena 5's global stream manager, with a first say for our sources. Jena's own keeps the locators
 * and the mapper, as a program may hold it already. SHACL and the ontology API work on a {@link
 * #clone} with a mapper of their own, which is why the hook is here and not in the mapper.
 */
final class Jena5Streams extends StreamManager {
  private final Supplier<StreamManager> jenas;
  private final JenaHooks.Streams ours;

  private Jena5Streams(Supplier<StreamManager> jenas, JenaHooks.Streams ours) {
    this.jenas = jenas;
    this.ours = ours;
  }

  static void install(JenaHooks.Streams ours, Consumer<Object> whileStarting) {
    StreamManager global = get();
    if (global == null) {
      whileStarting.accept(new Jena5Streams(StreamManager::get, ours));
    } else {
      setGlobal(new Jena5Streams(() -> global, ours));
    }
  }

  static boolean isMapped(String address) {
    return get().locationMapper() != null && get().hasMapping(address);
  }

  @Override
  public String mapURI(String address) {
    return ours.mapping().apply(jenas.get().mapURI(address));
  }

  @Override
  public @Nullable TypedInputStream openNoMapOrNull(String address) {
    return ours.opener().apply(address).orElseGet(() -> jenas.get().openNoMapOrNull(address));
  }

  @Override
  public StreamManager clone() {
    StreamManager copy = jenas.get().clone();
    return new Jena5Streams(() -> copy, ours);
  }

  @Override
  public boolean hasMapping(String address) {
    return jenas.get().hasMapping(address);
  }

  @Override
  public LocationMapper locationMapper() {
    return jenas.get().locationMapper();
  }

  @Override
  public StreamManager locationMapper(LocationMapper mapper) {
    jenas.get().locationMapper(mapper);
    return this;
  }

  @SuppressWarnings("removal")
  @Override
  public LocationMapper getLocationMapper() {
    return jenas.get().locationMapper();
  }

  @SuppressWarnings("removal")
  @Override
  public void setLocationMapper(LocationMapper mapper) {
    jenas.get().locationMapper(mapper);
  }

  @Override
  public List<Locator> locators() {
    return jenas.get().locators();
  }

  @Override
  public StreamManager addLocator(Locator locator) {
    jenas.get().addLocator(locator);
    return this;
  }

  @Override
  public void remove(Locator locator) {
    jenas.get().remove(locator);
  }

  @Override
  public void clearLocators() {
    jenas.get().clearLocators();
  }
}
