package io.pickmix.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A small file system, in a mount namespace of its own, which needs no root. */
final class SmallDisk implements AutoCloseable {
  private final Path mountPoint;
  private final Process holder;

  /** Skips the test where the kernel gives no user namespaces, as in many containers. */
  SmallDisk(Path mountPoint, int mebibytes) throws IOException {
    this.mountPoint = mountPoint;
    String mount = "mount -t tmpfs -o size=%dm tmpfs \"$0\" && echo mounted && exec cat";
    holder =
        new ProcessBuilder(
                "unshare", "-Urm", "sh", "-c", mount.formatted(mebibytes), mountPoint.toString())
            .redirectErrorStream(true)
            .start();
    String said = holder.inputReader(UTF_8).readLine();
    assumeTrue("mounted".equals(said), said);
  }

  /** What goes before a command, so that it sees the disk. */
  List<String> launcher() {
    return List.of(
        "nsenter", "--user", "--mount", "--preserve-credentials", "--target=" + holder.pid());
  }

  /** Takes all the room that is left, as another program might. */
  void fill() {
    List<String> command = new ArrayList<>(launcher());
    command.addAll(List.of("sh", "-c", "! cat /dev/zero >> \"$0/filler\"", mountPoint.toString()));
    Commands.run(new ProcessBuilder(command));
  }

  @Override
  public void close() {
    holder.destroy();
  }
}
