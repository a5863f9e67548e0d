import java.nio.file.Files;
import java.nio.file.Path;
import vvof.cases.CaseException;
import vvof.cases.CaseFile;
import vvof.io.Snapshots;

/**
 * Reads many files in one JVM. Each line of the list has a name for the result, a file, and keys of
 * its shape, between tabs. The result is a snapshot, or the refusal as text.
 */
final class ReadAll {
  public static void main(String[] arguments) throws Exception {
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      String[] words = line.split("\t");
      try {
        CaseFile body = CaseFile.read(Path.of(words[1])).withThreads(1);
        for (int n = 2; n < words.length; n++) {
          String[] setting = words[n].split("=", 2);
          body = body.with("shape." + setting[0], setting[1]);
        }
        Snapshots.write(Path.of(words[0] + ".h5"), body.initialField(), 0, 0);
      } catch (CaseException refusal) {
        Files.writeString(Path.of(words[0] + ".txt"), refusal.getMessage());
      }
    }
  }
}
