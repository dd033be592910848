package dev.jenaurn.archive.compare.internal.text;

import dev.jenaurn.archive.compare.internal.text.Paragraphs.Paragraph;
import dev.jenaurn.archive.compare.internal.text.SiteFrame.Zone;
import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.file.internal.Payload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** All that a web page says, with what of it is its site's frame. Immutable. */
public final class PageText {
  /** A row with more characters than this lays the page out. */
  private static final int LONGEST_ROW = 1000;

  /**
   * A paragraph.
   *
   * @param row the same for the cells of a row, or for a term and its values; 0 for neither
   */
  private record Block(Passage passage, boolean counts, int row, int cell) {}

  /**
   * What counts of two pages.
   *
   * @param doubt what differs and does not count, or could not be seen
   */
  public record Pair(List<Passage> before, List<Passage> after, Optional<String> doubt) {}

  private final List<Block> blocks = new ArrayList<>();

  /** Where the links of its content lead, and the pictures of its figures. */
  private final Set<String> targets = new HashSet<>();

  private final PageData data;
  private final PageSigns signs;

  /** Reads a page. */
  public PageText(Payload payload) {
    Document page = Jsoup.parse(payload.text(), payload.base(), Html.parser(false));
    List<Paragraph> paragraphs = Paragraphs.of(page);
    SiteFrame frame = new SiteFrame(page, paragraphs);
    List<Zone> zones = frame.judge(paragraphs);
    Map<Element, Integer> rows = new HashMap<>();
    List<Paragraph> content = new ArrayList<>();
    for (int i = 0; i < paragraphs.size(); i++) {
      Paragraph each = paragraphs.get(i);
      if (zones.get(i) == Zone.CONTENT) {
        content.add(each);
        targets.addAll(each.block().select("> a[href^=http]").eachAttr("href"));
      }
      if (zones.get(i) != Zone.HIDDEN) {
        Element cell = each.block().closest("td, th, dt, dd");
        int row = cell == null ? 0 : rows.computeIfAbsent(rowOf(cell), unused -> rows.size() + 1);
        blocks.add(
            new Block(
                new Passage(each.text(), each.steady()),
                zones.get(i) == Zone.CONTENT,
                row,
                cell == null ? 0 : cell.elementSiblingIndex()));
      }
    }
    targets.addAll(page.select("figure img").eachAttr("src"));
    this.data = PageData.of(payload, page);
    this.signs = PageSigns.of(page, frame.headline(), content);
  }

  private static Element rowOf(Element cell) {
    Element row = cell;
    while (row.nameIs("dd") && row.previousElementSibling() != null) {
      row = row.previousElementSibling();
    }
    return cell.nameIs("td") || cell.nameIs("th") ? Objects.requireNonNull(cell.parent()) : row;
  }

  public PageSigns signs() {
    return signs;
  }

  /** What counts of the page on its own. */
  public List<Passage> passages(boolean allText) {
    return inRows(blocks.stream().filter(block -> allText || block.counts).toList(), allText);
  }

  /** Whether the licence, version, identifiers or files in the two pages' data differ. */
  public boolean hasOtherData(PageText later) {
    return !data.linesAgainst(later.data, true).equals(later.data.linesAgainst(data, false));
  }

  /** What counts of this page and of a later one. */
  public Pair against(PageText later, boolean allText) {
    List<Block> before = allText ? blocks : countedAgainst(later);
    List<Block> after = allText ? later.blocks : later.countedAgainst(this);
    List<String> asideBefore = allText ? List.of() : setAside(before, after);
    List<String> asideAfter = allText ? List.of() : later.setAside(after, before);
    return new Pair(
        withData(inRows(before, allText), data.linesAgainst(later.data, true)),
        withData(inRows(after, allText), later.data.linesAgainst(data, false)),
        onlyIn(asideAfter, asideBefore)
            .or(() -> onlyIn(asideBefore, asideAfter))
            .map(
                text ->
                    "text that was set aside differs too, such as \""
                        + StringUtils.abbreviate(text, 80)
                        + "\"")
            .or(() -> unseen(later)));
  }

  private Optional<String> unseen(PageText later) {
    if (later.signs.hasBlankTable()) {
      return Optional.of("a table that scripts may fill in was not compared");
    }
    return Optional.of("links or figures lead elsewhere")
        .filter(unused -> !targets.equals(later.targets));
  }

  private static List<Passage> withData(List<Passage> text, List<String> data) {
    return Stream.concat(text.stream(), data.stream().map(Passage::of)).toList();
  }

  /**
   * What one page's markup shows to be the frame is that in the other too, if its text is the same.
   */
  private List<Block> countedAgainst(PageText other) {
    Map<String, Integer> surplus = tally(true);
    other.tally(true).forEach((text, count) -> surplus.merge(text, -count, Integer::sum));
    Map<String, Integer> shown = other.tally(false);
    tally(false).forEach((text, count) -> shown.merge(text, -count, Integer::sum));
    List<Block> counted = new ArrayList<>();
    for (Block block : blocks) {
      String text = block.passage.steady();
      if (block.counts
          && (surplus.merge(text, -1, Integer::sum) < 0
              || shown.merge(text, -1, Integer::sum) < 0)) {
        counted.add(block);
      }
    }
    return counted;
  }

  private Map<String, Integer> tally(boolean counted) {
    Map<String, Integer> tally = new HashMap<>();
    blocks.stream()
        .filter(block -> block.counts == counted)
        .forEach(block -> tally.merge(block.passage.steady(), 1, Integer::sum));
    return tally;
  }

  /** The frame, and the paragraphs that the other page has too, but for what changes by itself. */
  private List<String> setAside(List<Block> counted, List<Block> others) {
    Set<Block> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    kept.addAll(counted);
    Set<String> shared =
        others.stream().map(block -> block.passage.steady()).collect(Collectors.toSet());
    return blocks.stream()
        .filter(block -> !kept.contains(block) || shared.contains(block.passage.steady()))
        .map(block -> block.passage.text())
        .toList();
  }

  private static Optional<String> onlyIn(List<String> one, List<String> other) {
    Set<String> others = new HashSet<>(other);
    return one.stream().filter(text -> !others.contains(text)).findFirst();
  }

  /**
   * A cell comes with its row. An empty cell leaves its bar, as a mark may move to the next column.
   */
  private static List<Passage> inRows(List<Block> blocks, boolean allText) {
    List<Passage> lines = new ArrayList<>();
    Block previous = null;
    for (Block block : blocks) {
      Passage passage = allText ? Passage.of(block.passage.text()) : block.passage;
      Passage last = lines.isEmpty() ? passage : lines.get(lines.size() - 1);
      if (previous != null
          && block.row != 0
          && block.row == previous.row
          && last.text().length() + passage.text().length() < LONGEST_ROW) {
        String gap = " " + "| ".repeat(Math.max(0, block.cell - previous.cell));
        lines.set(
            lines.size() - 1,
            new Passage(
                last.text() + gap + passage.text(), last.steady() + gap + passage.steady()));
      } else {
        lines.add(passage);
      }
      previous = block;
    }
    return lines;
  }
}
