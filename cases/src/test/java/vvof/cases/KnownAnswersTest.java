package vvof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import vvof.solver.Warning;

/**
 * Runs the problems of {@code problems.txt}, which lie beside the benchmarks and are unlike them.
 */
class KnownAnswersTest {
  private static final Pattern VALUE =
      Pattern.compile("(\\w+) ([=<]) (\\S+)(?: ± (\\S+))?( either way)?( from the start)?");
  private static final String REFUSED = "refused: ";

  @TestFactory
  Stream<DynamicTest> problems() throws IOException {
    return problems("problems.txt");
  }

  @TestFactory
  Stream<DynamicTest> problemsOnSolids() throws IOException {
    return problems("problems-on-solids.txt");
  }

  private Stream<DynamicTest> problems(String name) throws IOException {
    try (InputStream file = getClass().getResourceAsStream(name)) {
      return Arrays.stream(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("\n## "))
          .skip(1)
          .map(text -> text.split("\n", 4))
          .map(
              parts ->
                  DynamicTest.dynamicTest(parts[0], () -> check(parts[2].substring(3), parts[3])));
    }
  }

  private static void check(String answers, String toml) {
    if (answers.startsWith(REFUSED)) {
      assertThatThrownBy(() -> CaseFile.parse("problem", toml).run())
          .isInstanceOf(CaseException.class)
          .hasMessageContaining(answers.substring(REFUSED.length()));
      return;
    }
    CaseResult result = CaseFile.parse("problem", toml).withThreads(1).run();
    List<String> claims = List.of(answers.split(", "));
    assertThat(result.stop())
        .as(result.failure().orElse(""))
        .isIn((Object[]) claims.get(0).split(" or "));
    List<String> warnings = new ArrayList<>();
    for (String claim : claims.subList(1, claims.size())) {
      Matcher value = VALUE.matcher(claim);
      if (value.matches()) {
        check(value, result.column(value.group(1)));
      } else {
        warnings.add(claim);
      }
    }
    assertThat(result.warnings().stream().map(Warning::kind)).containsAll(warnings);
    if (warnings.isEmpty()) {
      assertThat(result.warnings()).isEmpty();
    }
  }

  private static void check(Matcher claim, double[] column) {
    double value = column[column.length - 1] - (claim.group(6) == null ? 0 : column[0]);
    double expected = Double.parseDouble(claim.group(3));
    if (claim.group(2).equals("<")) {
      assertThat(value).as(claim.group(1)).isLessThan(expected);
      return;
    }
    double tolerance = claim.group(4) == null ? 0.01 : Double.parseDouble(claim.group(4));
    assertThat(claim.group(5) == null ? value : Math.abs(value))
        .as(claim.group(1))
        .isCloseTo(expected, withinPercentage(100 * tolerance));
  }
}
