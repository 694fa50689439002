package io.pickmix.access;

import io.grpc.util.CertificateUtils;
import io.pickmix.space.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A server's certificate and key, and for mutual TLS the authority that its peers must show. */
public final class Tls {
  private static final char[] NO_PASSWORD = {};

  private final KeyManager[] keyManagers;
  private final TrustManager @Nullable [] trustManagers;

  private Tls(KeyManager[] keyManagers, TrustManager @Nullable [] trustManagers) {
    this.keyManagers = keyManagers;
    this.trustManagers = trustManagers;
  }

  /**
   * Reads PEM files.
   *
   * @param peerAuthority null if peers need no certificate
   */
  public static Tls load(Path certificateChain, Path key, @Nullable Path peerAuthority)
      throws IOException {
    X509Certificate[] chain = certificates(certificateChain);
    PrivateKey privateKey = privateKey(key);
    try {
      if (!isPair(chain[0], privateKey)) {
        throw new InvalidInputException(key.toString(), "is not the key of " + certificateChain);
      }
      KeyStore identity = emptyKeyStore();
      identity.setKeyEntry("identity", privateKey, NO_PASSWORD, chain);
      var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(identity, NO_PASSWORD);
      return new Tls(keys.getKeyManagers(), peerAuthority == null ? null : trust(peerAuthority));
    } catch (GeneralSecurityException e) {
      throw new InvalidInputException(
          certificateChain.toString(), "cannot be used for TLS: " + e.getMessage());
    }
  }

  public KeyManager[] keyManagers() {
    return keyManagers.clone();
  }

  /** Null unless it is mutual. */
  public TrustManager @Nullable [] trustManagers() {
    return trustManagers == null ? null : trustManagers.clone();
  }

  public boolean isMutual() {
    return trustManagers != null;
  }

  public SSLContext context() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keyManagers, trustManagers, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has TLS", e);
    }
  }

  private static TrustManager[] trust(Path authority) throws IOException, GeneralSecurityException {
    KeyStore trusted = emptyKeyStore();
    for (X509Certificate certificate : certificates(authority)) {
      trusted.setCertificateEntry("authority-" + trusted.size(), certificate);
    }
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(trusted);
    return trust.getTrustManagers();
  }

  // Otherwise a wrong key would show only as a failed handshake at each client.
  private static boolean isPair(X509Certificate certificate, PrivateKey key)
      throws GeneralSecurityException {
    if (!certificate.getPublicKey().getAlgorithm().equals(key.getAlgorithm())) {
      return false;
    }
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }

  private static X509Certificate[] certificates(Path file) throws IOException {
    String rule = "must hold PEM certificates (BEGIN CERTIFICATE), but ";
    try (InputStream in = Files.newInputStream(file)) {
      X509Certificate[] certificates = CertificateUtils.getX509Certificates(in);
      if (certificates.length == 0) {
        throw new InvalidInputException(file.toString(), rule + "has none");
      }
      return certificates;
    } catch (GeneralSecurityException e) {
      throw new InvalidInputException(file.toString(), rule + "fails with: " + e.getMessage());
    }
  }

  private static PrivateKey privateKey(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return CertificateUtils.getPrivateKey(in);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new InvalidInputException(
          file.toString(),
          "must be an unencrypted RSA or EC key in PKCS #8 PEM (BEGIN PRIVATE KEY); convert it with"
              + " openssl pkcs8 -topk8 -nocrypt");
    }
  }

  private static KeyStore emptyKeyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }
}
