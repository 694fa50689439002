package io.pickmix;

import io.pickmix.faults.ServerProcess;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Makes every {@code await()} depend on its condition alone. Left to itself it gives up after ten
 * seconds, or when any thread of any earlier test dies. JUnit finds this class as a service.
 */
public final class PatientWaits implements BeforeAllCallback {
  @Override
  public void beforeAll(ExtensionContext context) {
    Awaitility.setDefaultTimeout(ServerProcess.PATIENCE);
    Awaitility.doNotCatchUncaughtExceptionsByDefault();
  }
}
