package io.pickmix.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;

/** A fresh certificate for 127.0.0.1 and its key, as PEM files. It is its own authority. */
public record TestCertificates(Path certificate, Path key) {
  private static final String PASSWORD = "test-only";

  /** Makes one with the JDK's keytool, so that no key is kept with the source. */
  public static TestCertificates create(Path directory, String name) throws Exception {
    Path store = directory.resolve(name + ".p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                name,
                "-dname",
                "CN=" + name,
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    return new TestCertificates(
        Files.writeString(
            directory.resolve(name + ".pem"),
            pem("CERTIFICATE", keys.getCertificate(name).getEncoded())),
        Files.writeString(
            directory.resolve(name + ".key"),
            pem("PRIVATE KEY", keys.getKey(name, PASSWORD.toCharArray()).getEncoded())));
  }

  private static String pem(String label, byte[] der) {
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(der), label);
  }
}
