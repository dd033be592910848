package dev.jenaurn.archive.internal.compat;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.riot.system.streammgr.LocationMapper;
import org.apache.jena.riot.system.streammgr.Locator;
import org.apache.jena.riot.system.streammgr.StreamManager;
import org.jspecify.annotations.Nullable;

/** As {@link Jena5Streams}, for the package to which Jena 6 has moved the classes. */
final class Jena6Streams extends StreamManager {
  private final Supplier<StreamManager> jenas;
  private final JenaHooks.Streams ours;

  private Jena6Streams(Supplier<StreamManager> jenas, JenaHooks.Streams ours) {
    this.jenas = jenas;
    this.ours = ours;
  }

  static void install(JenaHooks.Streams ours, Consumer<Object> whileStarting) {
    StreamManager global = get();
    if (global == null) {
      whileStarting.accept(new Jena6Streams(StreamManager::get, ours));
    } else {
      setGlobal(new Jena6Streams(() -> global, ours));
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
    return new Jena6Streams(() -> copy, ours);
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
