package dev.latchkey.server.services.files;

import dev.latchkey.server.platform.values.PlainText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.presigner.PresignedRequest;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3Configuration;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;

/** Files in an S3-compatible store. Buyers download from it directly, by a link that it checks. */
final class S3FileStore implements FileStore {
  /** One part of each upload is in memory. S3 takes none under 5 MB. */
  private static final int PART = 8 << 20;

  /** The store looks at the time only when a download begins, and its clock may differ. */
  private static final Duration LINK_LIFE = Duration.ofMinutes(15);

  private static final Duration LONGEST_UPLOAD = Duration.ofDays(1);
  private static final String BYTES = "application/octet-stream";

  private final S3Settings settings;
  private final String bucket;
  private final S3Client s3;
  private final S3Presigner presigner;

  S3FileStore(S3Settings settings) {
    this.settings = settings;
    this.bucket = settings.bucket();
    // Everything is given, so that the library asks neither files nor a cloud's metadata service.
    StaticCredentialsProvider key =
        StaticCredentialsProvider.create(
            AwsBasicCredentials.create(settings.accessKey(), settings.secretKey().reveal()));
    // Many stores know neither chunked signing nor Amazon's newer checksums.
    S3Configuration plain =
        S3Configuration.builder()
            .pathStyleAccessEnabled(settings.pathStyle())
            .chunkedEncodingEnabled(false)
            .build();
    s3 =
        S3Client.builder()
            .defaultsMode(DefaultsMode.LEGACY)
            .httpClientBuilder(
                UrlConnectionHttpClient.builder()
                    .connectionTimeout(Duration.ofSeconds(5))
                    .socketTimeout(Duration.ofMinutes(1)))
            .endpointOverride(settings.endpoint())
            .region(Region.of(settings.region()))
            .credentialsProvider(key)
            .serviceConfiguration(plain)
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .build();
    presigner =
        S3Presigner.builder()
            .endpointOverride(settings.publicEndpoint())
            .region(Region.of(settings.region()))
            .credentialsProvider(key)
            .serviceConfiguration(plain)
            .build();
  }

  @Override
  public void write(FileId id, InputStream content) throws IOException {
    String key = keyOf(id);
    String upload =
        call(() -> s3.createMultipartUpload(it -> it.bucket(bucket).key(key).contentType(BYTES)))
            .uploadId();
    try {
      List<CompletedPart> parts = new ArrayList<>();
      byte[] buffer = new byte[PART];
      for (int length; (length = content.readNBytes(buffer, 0, PART)) > 0; ) {
        parts.add(send(key, upload, parts.size() + 1, buffer, length));
      }
      call(
          () ->
              s3.completeMultipartUpload(
                  it ->
                      it.bucket(bucket)
                          .key(key)
                          .uploadId(upload)
                          .multipartUpload(all -> all.parts(parts))));
    } catch (IOException | RuntimeException e) {
      try {
        abort(key, upload);
      } catch (IOException leftForRemoveUnfinished) {
        e.addSuppressed(leftForRemoveUnfinished);
      }
      throw e;
    }
  }

  private CompletedPart send(String key, String upload, int number, byte[] buffer, int length)
      throws IOException {
    RequestBody body =
        RequestBody.fromContentProvider(
            () -> new ByteArrayInputStream(buffer, 0, length), length, BYTES);
    String tag =
        call(() ->
                s3.uploadPart(
                    it -> it.bucket(bucket).key(key).uploadId(upload).partNumber(number), body))
            .eTag();
    return CompletedPart.builder().partNumber(number).eTag(tag).build();
  }

  @Override
  public InputStream read(FileId id) throws IOException {
    return call(() -> s3.getObject(it -> it.bucket(bucket).key(keyOf(id))));
  }

  @Override
  public OptionalLong sizeOf(FileId id) throws IOException {
    return call(
        () -> {
          try {
            return OptionalLong.of(
                s3.headObject(it -> it.bucket(bucket).key(keyOf(id))).contentLength());
          } catch (NoSuchKeyException e) {
            return OptionalLong.empty();
          }
        });
  }

  @Override
  public Source locate(FileId id, String disposition, boolean headOnly) {
    // A link is signed for one method.
    PresignedRequest link =
        headOnly
            ? presigner.presignHeadObject(
                head ->
                    head.signatureDuration(LINK_LIFE)
                        .headObjectRequest(it -> it.bucket(bucket).key(keyOf(id))))
            : presigner.presignGetObject(
                get ->
                    get.signatureDuration(LINK_LIFE)
                        .getObjectRequest(
                            it ->
                                it.bucket(bucket)
                                    .key(keyOf(id))
                                    .responseContentDisposition(disposition)));
    return new Remote(URI.create(link.url().toString()));
  }

  @Override
  public void delete(FileId id) throws IOException {
    call(() -> s3.deleteObject(it -> it.bucket(bucket).key(keyOf(id))));
  }

  @Override
  public void removeUnfinished(Instant now) throws IOException {
    for (MultipartUpload upload :
        call(() -> s3.listMultipartUploads(it -> it.bucket(bucket).prefix(settings.prefix())))
            .uploads()) {
      // The bucket may hold other programs' objects too.
      if (FileId.isOne(upload.key().substring(settings.prefix().length()))
          && upload.initiated() != null
          && upload.initiated().plus(LONGEST_UPLOAD).isBefore(now)) {
        abort(upload.key(), upload.uploadId());
      }
    }
  }

  private void abort(String key, String upload) throws IOException {
    call(() -> s3.abortMultipartUpload(it -> it.bucket(bucket).key(key).uploadId(upload)));
  }

  private String keyOf(FileId id) {
    return settings.prefix() + id.value();
  }

  private static <T> T call(Supplier<T> request) throws IOException {
    try {
      return request.get();
    } catch (NoSuchKeyException e) {
      throw new NoSuchFileException(e.requestId());
    } catch (SdkException | UncheckedIOException e) {
      throw new IOException(PlainText.line(String.valueOf(e.getMessage()), 300), e);
    }
  }

  @Override
  public void close() {
    s3.close();
    presigner.close();
  }

  @Override
  public String toString() {
    return "s3://" + bucket + "/" + settings.prefix();
  }
}
