package vvof.solver.internal.drainage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;

/** The ladder against a throat that opens at a known pressure, and then stays open. */
class LadderProperties {
  private static List<Double> climb(Ladder ladder, double entry) {
    List<Double> rows = new ArrayList<>();
    boolean open = false;
    boolean kept = false;
    for (int trial = 0; trial < 200; trial++) {
      double pressure = ladder.pressure();
      open |= pressure > entry;
      Ladder.Move move = ladder.next(true, open, open ? 0 : 1, 0);
      if (move.isRow) {
        rows.add(pressure);
      }
      if (move == Ladder.Move.LAST_ROW) {
        return rows;
      }
      kept = move.keeps ? open : kept;
      open = move == Ladder.Move.UNDO ? kept : open;
    }
    throw new AssertionError("the ladder does not end");
  }

  @Property(tries = 300, seed = "1")
  void eachListedPressureIsARowAndTheEntryIsFound(
      @ForAll @Size(min = 1, max = 8) List<@DoubleRange(min = -20, max = 20) Double> pressures,
      @ForAll @DoubleRange(min = -10, max = 10) double entry) {
    Ladder ladder = new Ladder(pressures, 1, 30, 1, false);
    assertThat(climb(ladder, entry)).isEqualTo(pressures);
    assertThat(ladder.breakthrough().isPresent())
        .isEqualTo(pressures.stream().anyMatch(pressure -> pressure > entry));
    ladder
        .breakthrough()
        .ifPresent(
            found -> assertThat(found).isCloseTo(entry, within(0.005 * Math.abs(entry) + 3e-4)));
  }

  @Property(tries = 200, seed = "2")
  void chosenPressuresRiseAndCloseInOnTheEntry(
      @ForAll @DoubleRange(min = -10, max = 10) double entry) {
    Ladder ladder = new Ladder(List.of(), 1, 30, 1, false);
    List<Double> rows = climb(ladder, entry);
    assertThat(rows).isSorted().doesNotHaveDuplicates();
    assertThat(rows.subList(rows.size() - 2, rows.size()))
        .allSatisfy(row -> assertThat(row).isCloseTo(entry, within(0.01 * Math.abs(entry) + 6e-4)));
    assertThat(ladder.breakthrough().orElseThrow())
        .isCloseTo(entry, within(0.005 * Math.abs(entry) + 3e-4));
  }
}
