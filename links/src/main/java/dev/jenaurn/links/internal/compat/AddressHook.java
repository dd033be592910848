package dev.jenaurn.links.internal.compat;

import dev.jenaurn.archive.internal.compat.JenaHooks;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Diverts addresses before {@code RDFParser} sends a request for them. Jena asks its locators only
 * about what is not http, and its one earlier step is a fixed table, whose class is in another
 * package in Jena 6. So the table's map is replaced by one that also asks a function.
 */
public final class AddressHook {
  private AddressHook() {}

  /** Has Jena's global stream manager put a prefix before each address that a test accepts. */
  public static void install(Predicate<String> diverts, String prefix)
      throws ReflectiveOperationException {
    Class<?> managerType = JenaHooks.streamClass("StreamManager");
    Class<?> mapperType = JenaHooks.streamClass("LocationMapper");
    Object manager = managerType.getMethod("get").invoke(null);
    Object mapper = managerType.getMethod("locationMapper").invoke(manager);
    if (mapper == null) {
      mapper = mapperType.getConstructor().newInstance();
      managerType.getMethod("locationMapper", mapperType).invoke(manager, mapper);
    }
    Field table = mapperType.getDeclaredField("altLocations");
    table.setAccessible(true);
    Diversions diversions = new Diversions(diverts, prefix);
    ((Map<?, ?>) table.get(mapper))
        .forEach((from, to) -> diversions.put((String) from, (String) to));
    table.set(mapper, diversions);
  }

  /** The user's own entries come first, and are all that a copy or a listing of the table shows. */
  private static final class Diversions extends ConcurrentHashMap<String, String> {
    private static final long serialVersionUID = 1;

    private final transient Predicate<String> diverts;
    private final String prefix;

    Diversions(Predicate<String> diverts, String prefix) {
      this.diverts = diverts;
      this.prefix = prefix;
    }

    @Override
    public boolean isEmpty() {
      return super.isEmpty() && !diverts.test("http://example.org/");
    }

    @Override
    public boolean containsKey(Object address) {
      return get(address) != null;
    }

    @Override
    public @Nullable String get(Object address) {
      String own = super.get(address);
      return own == null && diverts.test(address.toString()) ? prefix + address : own;
    }
  }
}
