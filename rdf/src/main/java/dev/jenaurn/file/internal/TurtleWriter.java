package dev.jenaurn.file.internal;

import java.io.OutputStream;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.jena.atlas.io.AWriter;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.out.NodeFormatter;
import org.apache.jena.riot.out.NodeFormatterNT;
import org.apache.jena.riot.out.NodeFormatterTTL;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Turtle and TriG in blocks by subject, and N-Triples and N-Quads in lines. */
final class TurtleWriter extends RdfWriter {
  private static final Pattern PREFIX = Pattern.compile("(\\p{L}([\\p{L}\\w.-]*[\\p{L}\\w-])?)?");

  private final AWriter out;
  private final boolean blocks;
  private final PrefixMap prefixes = PrefixMapFactory.create();
  private final NodeFormatter plain = new NodeFormatterNT();
  private final NodeFormatter terms;
  private @Nullable Node openGraph;
  private @Nullable Node openSubject;

  TurtleWriter(Lang syntax, OutputStream stream) {
    super(syntax);
    out = IO.wrapUTF8(stream);
    blocks = syntax.equals(Lang.TURTLE) || syntax.equals(Lang.TRIG);
    terms = blocks ? new NodeFormatterTTL(null, prefixes) : plain;
  }

  @Override
  public void prefix(String prefix, String iri) {
    if (blocks && !iri.equals(prefixes.get(prefix)) && PREFIX.matcher(prefix).matches()) {
      enter(null);
      endSubject();
      prefixes.add(prefix, iri);
      out.print("@prefix " + prefix + ": ");
      plain.formatURI(out, iri);
      out.print(" .\n");
    }
  }

  @Override
  public void version(String version) {
    if (blocks) {
      enter(null);
      endSubject();
      out.print("VERSION ");
      plain.formatLitString(out, version);
      out.print("\n");
    }
  }

  @Override
  void write(@Nullable Node graph, Triple triple) {
    if (!blocks) {
      write(triple);
      if (graph != null) {
        out.print(" ");
        write(graph);
      }
      out.print(" .\n");
      return;
    }
    enter(graph);
    String indent = graph == null ? "\n" : "\n  ";
    if (triple.getSubject().equals(openSubject)) {
      out.print(" ;");
    } else {
      endSubject();
      openSubject = triple.getSubject();
      out.print(indent);
      write(openSubject);
    }
    out.print(indent + "    ");
    if (triple.getPredicate().equals(RDF.Nodes.type)) {
      out.print("a");
    } else {
      write(triple.getPredicate());
    }
    out.print(" ");
    write(triple.getObject());
  }

  private void write(Triple triple) {
    write(triple.getSubject());
    out.print(" ");
    write(triple.getPredicate());
    out.print(" ");
    write(triple.getObject());
  }

  private void write(Node term) {
    if (term.isBlank()) {
      out.print("_:" + term.getBlankNodeLabel());
    } else if (term.isTripleTerm()) {
      out.print("<<( ");
      write(term.getTriple());
      out.print(" )>>");
    } else {
      terms.format(out, term);
    }
  }

  private void enter(@Nullable Node graph) {
    if (Objects.equals(graph, openGraph)) {
      return;
    }
    endSubject();
    if (openGraph != null) {
      out.print("}\n");
    }
    if (graph != null) {
      out.print("\n");
      write(graph);
      out.print(" {");
    }
    openGraph = graph;
  }

  private void endSubject() {
    if (openSubject != null) {
      out.print(" .\n");
      openSubject = null;
    }
  }

  @Override
  public void end() {
    enter(null);
    endSubject();
    out.flush();
  }
}
