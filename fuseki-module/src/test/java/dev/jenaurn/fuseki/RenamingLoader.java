package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Loads the class path anew, as a made-up version of Jena in which some members have new names. */
final class RenamingLoader extends URLClassLoader {
  private final Map<String, String> members;

  /** Renames each member, given as a key, in the classes whose names start with its value. */
  RenamingLoader(Map<String, String> members) throws IOException {
    super(classPath(), getPlatformClassLoader());
    this.members = members;
  }

  private static URL[] classPath() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return urls.toArray(URL[]::new);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (members.values().stream().noneMatch(name::startsWith)) {
      return super.findClass(name);
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      String code = new String(in.readAllBytes(), ISO_8859_1);
      for (Map.Entry<String, String> member : members.entrySet()) {
        if (name.startsWith(member.getValue())) {
          // A class file holds each name once, after the tag 1 and the name's length.
          String start = "\1\0" + (char) member.getKey().length();
          code = code.replace(start + member.getKey(), start + "_" + member.getKey().substring(1));
        }
      }
      return defineClass(name, code.getBytes(ISO_8859_1), 0, code.length());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
