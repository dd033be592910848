package org.apache.jena.riot.system.streammgr;

import java.util.List;
import org.apache.jena.atlas.web.TypedInputStream;

/**
 * The members of Jena 6's class that our adapter uses. Java 17 cannot compile against Jena 6's own
 * jars. PluginJarIT checks each member against them.
 */
public class StreamManager {
  public static native StreamManager get();

  public static native void setGlobal(StreamManager manager);

  @Override
  public native StreamManager clone();

  public native boolean hasMapping(String address);

  public native String mapURI(String address);

  public native TypedInputStream openNoMapOrNull(String address);

  public native StreamManager locationMapper(LocationMapper mapper);

  public native LocationMapper locationMapper();

  public native List<Locator> locators();

  public native void remove(Locator locator);

  public native void clearLocators();

  public native StreamManager addLocator(Locator locator);
}
