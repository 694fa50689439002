package io.pickmix.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.sun.management.ThreadMXBean;
import io.pickmix.store.FormatOne;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replays the fuzzers' seeds and findings. {@code .ci/fuzz} looks for more. */
class FuzzersTest {
  private static final int DAMAGES = 60;
  private static final long MAX_ALLOCATED_BYTES = 100 << 20;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Test
  void everyFileIsReadOrRefused() throws Exception {
    assertThat(Seeds.files("table"))
        .isNotEmpty()
        .allSatisfy(input -> assertHarmless(() -> TableFuzzer.fuzzerTestOneInput(input)));
    assertThat(Seeds.files("workbook"))
        .isNotEmpty()
        .allSatisfy(input -> assertHarmless(() -> WorkbookFuzzer.fuzzerTestOneInput(input)));
    assertThat(Seeds.files("spec"))
        .isNotEmpty()
        .allSatisfy(input -> assertHarmless(() -> SpecFuzzer.fuzzerTestOneInput(input)));
  }

  /** Stored bytes change with the model, so this makes damage of the kind that the fuzzer found. */
  @Test
  void aStoredIndexOrCountThatIsFarTooLargeIsCorruption(@TempDir Path directory) throws Exception {
    FormatOne.writeTo(directory);
    Random random = new Random(1);
    for (byte[] intact : Seeds.learnersIn(directory)) {
      StateFuzzer.open(intact);
      int[] offsets = smallIntegers(intact);
      for (int i = 0; i < DAMAGES; i++) {
        byte[] damaged = intact.clone();
        view(damaged).putInt(offsets[random.nextInt(offsets.length)], Integer.MAX_VALUE - 8);
        assertHarmless(() -> StateFuzzer.fuzzerTestOneInput(damaged));
      }
    }
  }

  private static int[] smallIntegers(byte[] bytes) {
    ByteBuffer view = view(bytes);
    return IntStream.rangeClosed(0, bytes.length - Integer.BYTES)
        .filter(at -> view.getInt(at) > 0 && view.getInt(at) < 32)
        .toArray();
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void assertHarmless(ThrowingCallable reading) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    assertThatCode(reading).doesNotThrowAnyException();
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
  }
}
