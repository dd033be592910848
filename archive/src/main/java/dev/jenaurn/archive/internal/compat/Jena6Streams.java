package dev.jenaurn.archive.internal.compat;

import java.util.List;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.riot.system.streammgr.LocationMapper;
import org.apache.jena.riot.system.streammgr.Locator;
import org.apache.jena.riot.system.streammgr.StreamManager;
import org.jspecify.annotations.Nullable;

/** As {@link Jena5Streams}, for the package to which Jena 6 has moved the classes. */
final class Jena6Streams extends StreamManager {
  private final StreamManager jenas;
  private final JenaHooks.Streams ours;

  private Jena6Streams(StreamManager jenas, JenaHooks.Streams ours) {
    this.jenas = jenas;
    this.ours = ours;
  }

  static void install(JenaHooks.Streams ours) {
    setGlobal(new Jena6Streams(get(), ours));
  }

  static boolean isMapped(String address) {
    return get().locationMapper() != null && get().hasMapping(address);
  }

  @Override
  public String mapURI(String address) {
    return ours.mapping().apply(jenas.mapURI(address));
  }

  @Override
  public @Nullable TypedInputStream openNoMapOrNull(String address) {
    return ours.opener().apply(address).orElseGet(() -> jenas.openNoMapOrNull(address));
  }

  @Override
  public StreamManager clone() {
    return new Jena6Streams(jenas.clone(), ours);
  }

  @Override
  public boolean hasMapping(String address) {
    return jenas.hasMapping(address);
  }

  @Override
  public LocationMapper locationMapper() {
    return jenas.locationMapper();
  }

  @Override
  public StreamManager locationMapper(LocationMapper mapper) {
    jenas.locationMapper(mapper);
    return this;
  }

  @Override
  public List<Locator> locators() {
    return jenas.locators();
  }

  @Override
  public StreamManager addLocator(Locator locator) {
    jenas.addLocator(locator);
    return this;
  }

  @Override
  public void remove(Locator locator) {
    jenas.remove(locator);
  }

  @Override
  public void clearLocators() {
    jenas.clearLocators();
  }
}
