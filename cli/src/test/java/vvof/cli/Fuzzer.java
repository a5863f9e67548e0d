package vvof.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.source.NamedCases;
import vvof.io.Snapshots;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.Checkpoint;
import vvof.io.internal.mesh.MeshFile;
import vvof.io.internal.mesh.MeshOutput;
import vvof.io.internal.table.LatticeCsv;
import vvof.io.internal.text.TextInput;
import vvof.solver.FractionField;

/**
 * Damages a sample of each format at random, and reads it. Anything but a result or an {@link
 * InputException} is printed, and makes the exit code 1. Arguments: a folder, rounds and a seed.
 */
final class Fuzzer {
  private static final int PATIENCE_SECONDS = Integer.getInteger("fuzz.patience", 60);
  private static final Pattern TOKEN = Pattern.compile("[-+\\w.]+|[^\\w\\s]");

  private static final List<String> HOSTILE =
      List.of(
          "",
          "0",
          "-1",
          "1",
          "3",
          "2147483647",
          "4000000000",
          "99999999999999999999",
          "1e308",
          "-1e308",
          "1e-320",
          "1e999",
          "nan",
          "inf",
          "0,5",
          "\"",
          "'",
          "[",
          "]",
          "{",
          "(",
          "#",
          "\\",
          ";",
          ",",
          "\n",
          "\0",
          "true",
          "[]",
          "{}",
          "\"x\"",
          "1979-05-27",
          "\u00FF\u00FF\u00FF\u007F");

  private static final List<String> SCANS =
      List.of(
          "mask-16.tif",
          "channels.tif",
          "sized.tif",
          "truncated.tif",
          "volumetric.tif",
          "bottom-up.tif",
          "fax.tif",
          "painted.png",
          "sparse.h5",
          "bitshuffle.h5",
          "matlab.mat",
          "packed.nc",
          "fortran.npy",
          "sized.nii",
          "second.nii.gz",
          "raw.nrrd",
          "gzip.nrrd",
          "bytes.raw",
          "text.ply",
          "binary.ply");

  private interface Reader {
    void read(Path file) throws IOException;
  }

  private record Format(String fileName, byte[] sample, Reader reader) {}

  private Fuzzer() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Path.of(arguments[0]);
    int rounds = Integer.parseInt(arguments[1]);
    Random random = new Random(Long.parseLong(arguments[2]));
    ExecutorService worker = Executors.newSingleThreadExecutor(Fuzzer::daemon);
    int faults = 0;
    int read = 0;
    int refused = 0;
    for (Format format : formats(folder)) {
      Path file = folder.resolve(format.fileName);
      format.reader.read(Files.write(file, format.sample));
      // The named cases share one parser, and so one format's rounds. Scans share theirs in part.
      int count =
          format.fileName.startsWith("named-")
              ? rounds / 10
              : format.fileName.startsWith("scan-") ? rounds / 3 : rounds;
      for (int round = 0; round < count; round++) {
        Files.write(file, damage(format.sample, random));
        try {
          worker.submit(() -> read(format, file)).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
          read++;
        } catch (ExecutionException | TimeoutException e) {
          if (e.getCause() instanceof InputException) {
            refused++;
          } else {
            System.out.println(Files.copy(file, folder.resolve(faults++ + "-" + format.fileName)));
            (e.getCause() == null ? e : e.getCause()).printStackTrace(System.out);
            if (e instanceof TimeoutException) {
              System.exit(1);
            }
          }
        }
      }
    }
    System.out.printf("%s read, %s refused, %s faults%n", read, refused, faults);
    System.exit(faults == 0 && read > 0 && refused > 0 ? 0 : 1);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }

  private static boolean read(Format format, Path file) throws IOException {
    format.reader.read(file);
    return true;
  }

  private static byte[] damage(byte[] sample, Random random) {
    StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && text.length() > 0; left--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      String hostile = HOSTILE.get(random.nextInt(HOSTILE.size()));
      switch (random.nextInt(16)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end).repeat(1 << random.nextInt(15)));
        case 3 -> text.insert(at, hostile.repeat(1 << random.nextInt(15)));
        case 4, 5, 6 -> text.setCharAt(at, (char) random.nextInt(256));
        case 7, 8 -> text.replace(at, Math.min(text.length(), at + hostile.length()), hostile);
        default -> {
          List<MatchResult> tokens = TOKEN.matcher(text.toString()).results().limit(2000).toList();
          if (!tokens.isEmpty()) {
            MatchResult token = tokens.get(random.nextInt(tokens.size()));
            text.replace(token.start(), token.end(), hostile);
          }
        }
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private static List<Format> formats(Path folder) throws IOException {
    FractionField field = CaseSource.text("a", Samples.CASE).load().initialField(1);
    Path made = folder.resolve("made.stl");
    MeshOutput.write(made, MeshFile.read(Files.writeString(made, Samples.OFF)).closed(), 1);
    byte[] binaryStl = Files.readAllBytes(made);
    Snapshots.write(made, field, 0, 0);
    byte[] snapshot = Files.readAllBytes(made);
    new Checkpoint(Map.of("a", "text"), Map.of("b", new double[] {1, 2})).write(made, field);
    byte[] checkpoint;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(made))) {
      checkpoint = in.readAllBytes();
    }
    Path caseFile = Files.writeString(folder.resolve("own.toml"), NamedCases.text("star"));
    List<Format> formats =
        new ArrayList<>(
            List.of(
                text("case.toml", Samples.CASE, Fuzzer::setUp),
                text("mesh.off", Samples.OFF, Fuzzer::setUp),
                text("mesh.obj", Samples.OBJ, Fuzzer::setUp),
                text("text.stl", Samples.STL, Fuzzer::setUp),
                new Format("binary.stl", binaryStl, Fuzzer::setUp),
                new Format("image.png", image("png"), Fuzzer::setUp),
                new Format("image.tif", image("tiff"), Fuzzer::setUp),
                new Format("snapshot.h5", snapshot, Fuzzer::setUp),
                new Format("checkpoint", checkpoint, file -> checkpoint(file, field)),
                text("cell.off", Samples.OFF, file -> command("cell", file)),
                text("vofvardef", Samples.VOFVARDEF, CellSource::of),
                text("cuts.csv", Samples.CUTS, file -> command("cell", "cube", "--cuts", file)),
                text(
                    "pressure.csv",
                    Samples.PRESSURE,
                    file -> LatticeCsv.parse(decoded(file), "p", "pressure", 2).at(0.5, 0.5, 0, 0)),
                text("formula", "-max(x, 2.5e-1)^2 / (1 + sin(pi*t)) - abs(y)", Fuzzer::formula),
                text("setting", "shape[0].center=[1, 2]", Fuzzer::setting),
                text(
                    "own.reference.toml",
                    resource("star.reference.toml"),
                    file -> CaseSource.file(caseFile).load())));
    for (String name : SCANS) {
      formats.add(
          new Format("scan-" + name, Files.readAllBytes(ScanFilesTest.sample(name)), Fuzzer::scan));
    }
    Path slices = Files.createDirectories(folder.resolve("slices"));
    Files.write(slices.resolve("s1.png"), image("png"));
    formats.add(
        new Format(
            "slice.png",
            image("png"),
            file -> {
              Files.write(slices.resolve("s2.png"), Files.readAllBytes(file));
              setUp(slices);
            }));
    for (String name : NamedCases.names()) {
      String asRun = CaseSource.named(name).load().toToml();
      formats.add(text("named-" + name + ".toml", asRun, file -> CaseSource.file(file).load()));
    }
    return formats;
  }

  private static Format text(String fileName, String sample, Reader reader) {
    return new Format(fileName, sample.getBytes(UTF_8), reader);
  }

  private static byte[] image(String kind) throws IOException {
    BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY);
    image.setRGB(3, 4, 0xFFFFFF);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, kind, bytes);
    return bytes.toByteArray();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Fuzzer.class.getResourceAsStream("/vvof/cases/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String decoded(Path file) {
    return TextInput.read(file, CaseSource.MAX_BYTES);
  }

  /** A large grid that is well formed takes long by right, so it is only loaded. */
  private static void setUp(Path file) {
    Case loaded = CaseSource.file(file).withCells(8).load();
    if ((long) loaded.grid().cells(1) * loaded.grid().cells(2) <= 10_000) {
      new CaseRun(loaded, 1).close();
    }
  }

  /** Reads a sample with the keys that it needs. */
  private static void scan(Path file) {
    CaseSource source = CaseSource.file(file).withCells(8);
    if (file.endsWith("scan-channels.tif")) {
      source = source.with("shape.channel", "1");
    } else if (file.endsWith("scan-bytes.raw")) {
      source = source.with("shape.dimensions", "[9, 7, 6]");
    }
    Case loaded = source.load();
    if ((long) loaded.grid().cells(1) * loaded.grid().cells(2) <= 10_000) {
      loaded.initialField(1);
    }
  }

  private static void command(Object... arguments) {
    Invocation call = Invocation.of(arguments);
    if (call.exitCode() == Main.BAD_INPUT) {
      throw new InputException(call.err());
    }
    if (call.exitCode() != Main.DONE) {
      throw new AssertionError(call.err());
    }
  }

  /** The damage is put under the checksum, so that it reaches the parser. */
  private static void checkpoint(Path content, FractionField field) throws IOException {
    Path file = content.resolveSibling("packed");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      Files.copy(content, out);
    }
    try {
      Checkpoint.read(file);
      Checkpoint.readField(file, field.grid());
    } catch (IOException damaged) {
      throw new InputException("damaged", damaged);
    }
  }

  private static void formula(Path file) {
    Formula formula;
    try {
      formula = Formula.parse(decoded(file), "xyzt", Map.of());
    } catch (IllegalArgumentException e) {
      throw new InputException(e.getMessage(), e);
    }
    formula.at(1, 2, 3, 4);
  }

  private static void setting(Path file) {
    CaseOptions options = new CaseOptions();
    options.settings = List.of(decoded(file));
    options.applyTo(CaseSource.named("circle")).load();
  }
}
