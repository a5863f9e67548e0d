package vvof.cases.internal;

import java.util.List;
import vvof.io.internal.Numbers;

/** The contents of {@code [output]}. */
record OutputTable(List<Double> times) {

  /** The file's times after the end are left out, so that a run can be shortened by one key. */
  static OutputTable read(Table table, double end) {
    table.allowOnly("times");
    Setting setting = table.setting("times");
    List<Double> times = setting == null ? List.of() : table.numbers("times");
    for (double time : times) {
      if (time < 0) {
        throw table.error("times", "must be zero or more, not " + Numbers.exact(time));
      }
      if (time > end && setting != null && setting.overridden()) {
        throw table.error(
            "times",
            "has " + Numbers.exact(time) + ", which is after the end at " + Numbers.exact(end));
      }
    }
    return new OutputTable(
        table.use(
            "times", times.stream().filter(time -> time <= end).sorted().distinct().toList()));
  }
}
