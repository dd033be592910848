package dev.jenaurn.links.pin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A number for each row, or {@link #NONE}. It grows by pages, so nothing is ever copied. */
final class Column {
  /** The value of a row that was never set. */
  public static final int NONE = -1;

  private static final int PAGE = 1 << 12;

  private final List<int @Nullable []> pages = new ArrayList<>();
  private int size;

  /** The value of a row. The row {@link #NONE} has none. */
  public int get(int row) {
    int[] page = row == NONE || row >= size ? null : pages.get(row / PAGE);
    return page == null ? NONE : page[row % PAGE];
  }

  public void set(int row, int value) {
    while (pages.size() <= row / PAGE) {
      pages.add(null);
    }
    int[] page = pages.get(row / PAGE);
    if (page == null) {
      page = new int[PAGE];
      Arrays.fill(page, NONE);
      pages.set(row / PAGE, page);
    }
    page[row % PAGE] = value;
    size = Math.max(size, row + 1);
  }

  public void add(int value) {
    set(size, value);
  }

  /** One more than the last row that was set. */
  public int size() {
    return size;
  }
}
