package org.chronostar.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * The files of one result folder, as a ZIP archive whose entries are {@code <input name>/<run id>/<file>}. The last one
 * must be {@link RunJson#FILE_NAME} or {@link #ERROR_FILE}, which shows that the bundle is whole.
 */
public final class Bundle implements Closeable {
    public static final String ERROR_FILE = "error.txt";
    public static final String MIME_TYPE = "application/zip";

    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final ZipOutputStream zip;
    private final String folder;

    /** Writes one file, and leaves the stream open. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public Bundle(OutputStream out, String inputName, String runId) {
        zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
        // The next stage unpacks it, so compressing would only cost time.
        zip.setLevel(Deflater.NO_COMPRESSION);
        folder = FileNames.safe(inputName) + "/" + FileNames.safe(runId) + "/";
    }

    public void add(String fileName, Content content) throws IOException {
        ZipEntry entry = new ZipEntry(folder + FileNames.safe(fileName));
        entry.setTimeLocal(NO_DATE);
        zip.putNextEntry(entry);
        content.writeTo(zip);
        zip.closeEntry();
    }

    /** Closes the stream too. */
    @Override
    public void close() throws IOException {
        zip.close();
    }
}
