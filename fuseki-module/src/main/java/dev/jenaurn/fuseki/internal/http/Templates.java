package dev.jenaurn.fuseki.internal.http;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import java.io.StringWriter;

/** The HTML templates. They escape every value, and none of them turns that off. */
public final class Templates {
  private static final MustacheFactory FACTORY =
      new DefaultMustacheFactory("dev/jenaurn/fuseki/templates");

  private Templates() {}

  /** The page of this name, without {@code .mustache}, with its links under these addresses. */
  public static String render(String name, RouteUrls addresses, Fields fields) {
    StringWriter html = new StringWriter();
    FACTORY.compile(name + ".mustache").execute(html, fields.and("base", addresses.base()).toMap());
    return html.toString();
  }
}
