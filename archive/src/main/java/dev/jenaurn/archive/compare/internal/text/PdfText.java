package dev.jenaurn.archive.compare.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.internal.values.Words;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationMarkup;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** The text of a PDF. This class alone needs PDFBox. */
public final class PdfText {
  private static final Duration MAX_TIME = Duration.ofMinutes(1);

  /** PDFBox unpacks fonts and forms in memory. They may grow to this many times the limit. */
  private static final int MOST_GROWTH = 8;

  private static final Pattern STREAM = Pattern.compile(">>\\s*stream\\r?\\n");

  private PdfText() {}

  /**
   * Its paragraphs.
   *
   * @throws IOException with the cause, if it is broken, needs a password or is over a limit
   */
  public static List<String> of(Payload pdf) throws IOException {
    return of(pdf, MAX_TIME);
  }

  static List<String> of(Payload pdf, Duration maxTime) throws IOException {
    long deadline = System.nanoTime() + maxTime.toNanos();
    requireSmallStreams(pdf.bytes(), MOST_GROWTH * (long) pdf.limits().bytes());
    PDFTextStripper stripper =
        new PDFTextStripper() {
          private long letters;

          @Override
          protected void processOperator(Operator operator, List<COSBase> operands)
              throws IOException {
            if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
              throw new IllegalStateException(
                  "it takes over " + maxTime.toSeconds() + " s to read");
            }
            super.processOperator(operator, operands);
          }

          /** A stamp such as "Retracted" is often an annotation. */
          @Override
          protected void endPage(PDPage page) throws IOException {
            for (PDAnnotation note : page.getAnnotations(PDAnnotationMarkup.class::isInstance)) {
              output.write(Objects.toString(note.getContents(), "") + "\n");
            }
          }

          /** A page's letters are held as objects of some 200 bytes each. */
          @Override
          protected void processTextPosition(TextPosition letter) {
            if (++letters > pdf.limits().bytes()
                || charactersByArticle.get(0).size() > pdf.limits().bytes() / 32) {
              throw new IllegalStateException("its text is over the limit on size");
            }
            super.processTextPosition(letter);
          }
        };
    stripper.setLineSeparator(" ");
    stripper.setParagraphEnd("\n");
    stripper.setPageEnd("\n");
    try (PDDocument document = Loader.loadPDF(pdf.bytes())) {
      return stripper
          .getText(document)
          .lines()
          .map(line -> Normalizer.normalize(StringUtils.normalizeSpace(line), Normalizer.Form.NFC))
          .filter(line -> !line.isEmpty())
          .toList();
    } catch (RuntimeException | StackOverflowError e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Pictures are never unpacked. */
  private static void requireSmallStreams(byte[] bytes, long limit) throws IOException {
    String text = new String(bytes, ISO_8859_1);
    long room = limit;
    for (Matcher stream = STREAM.matcher(text); stream.find() && room > 0; ) {
      String dictionary =
          StringUtils.substringAfterLast(
              " obj" + text.substring(Math.max(0, stream.start() - 1000), stream.start()), " obj");
      if (!dictionary.matches("(?s).*/Subtype\\s*/Image.*")) {
        InputStream in = new ByteArrayInputStream(bytes, stream.end(), bytes.length);
        for (int i = StringUtils.countMatches(dictionary, "/Fl"); i > 0; i--) {
          in = new InflaterInputStream(in);
        }
        try (BoundedInputStream unpacked =
            BoundedInputStream.builder().setInputStream(in).setMaxCount(room).get()) {
          room -=
              dictionary.contains("/Fl") ? unpacked.transferTo(OutputStream.nullOutputStream()) : 0;
        } catch (ZipException | EOFException encryptedOrBroken) {
          // PDFBox makes of it what it can.
        }
      }
    }
    if (room <= 0) {
      throw new IOException("it unpacks to over " + Words.count(limit, "byte"));
    }
  }
}
