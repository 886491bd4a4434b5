package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.chronostar.table.TableException;
import org.jspecify.annotations.Nullable;

/** The files in a stream, one after another, through any nesting of gzip, bzip2, zip and tar. */
final class Parts implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Pattern HIDDEN = Pattern.compile("(?s)(.*/)?(\\.[^/]*|__MACOSX/.*|)");
    private static final Pattern PAPERWORK = Pattern.compile(
            "(?is)(.*/)?((_?readme|licen[cs]e|_?citation|_?disclaimer|_?md5sum)[^/]*|[^/]*\\.(md|pdf|png|jpe?g|adql|sql))");
    private static final Pattern WORKBOOK = Pattern.compile("\\[Content_Types]\\.xml|mimetype|(xl|_rels|docProps)/.*");

    /** A file, whose name is empty unless it is in an archive. */
    record Part(String name, BufferedInputStream bytes) {}

    private interface Entries {
        /** Moves to the next entry and gives its name, or null after the last. */
        @Nullable
        String next() throws IOException;
    }

    private record Archive(Entries entries, InputStream content, int depth) {}

    private final InputStream source;
    private final Deque<Archive> archives = new ArrayDeque<>();
    private final List<String> skipped = new ArrayList<>();
    private boolean started;
    private int entryCount;
    private long packedBytes;
    private long unpackedBytes;

    Parts(InputStream source) {
        this.source = source;
    }

    @Nullable
    Part next() throws IOException {
        Part part = null;
        if (!started) {
            started = true;
            part = unpack("", new MeteredStream(source, (bytes, offset, length) -> packedBytes += length), 0);
        }
        while (part == null && !archives.isEmpty()) {
            Archive archive = archives.getLast();
            String name = archive.entries().next();
            if (name == null) {
                archives.removeLast();
            } else if (++entryCount > Limits.FILES) {
                throw new TableException("The archive holds more than the limit of " + Limits.FILES + " files");
            } else if (WORKBOOK.matcher(name).matches()) {
                throw new TableException("This is a spreadsheet workbook. Save it as CSV, with the ids as text");
            } else if (HIDDEN.matcher(name).matches()) {
                drain(metered(archive.content()));
            } else if (PAPERWORK.matcher(name).matches()) {
                skipped.add(name);
                drain(metered(archive.content()));
            } else {
                part = unpack(name, metered(archive.content()), archive.depth() + 1);
            }
        }
        return part;
    }

    /** The entries that were taken for documentation. */
    List<String> skipped() {
        return skipped;
    }

    /** Reads to the end, where a packed stream checks that it is whole. */
    static void drain(InputStream in) throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
    }

    private @Nullable Part unpack(String name, InputStream stream, int depth) throws IOException {
        if (depth > Limits.NESTING) {
            throw new TableException("The file is packed more than the limit of " + Limits.NESTING + " layers deep");
        }
        BufferedInputStream in = new BufferedInputStream(stream, BUFFER_BYTES);
        String head = Head.of(in);
        if (head.startsWith("\u001f\u008b")) {
            return unpack(name, metered(gunzip(in)), depth + 1);
        } else if (head.startsWith("BZh") && head.startsWith("1AY&SY", 4)) {
            return unpack(name, metered(new BZip2CompressorInputStream(in, true)), depth + 1);
        } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
            archives.addLast(zip(in, depth));
        } else if (head.startsWith("ustar", 257) && head.indexOf(0) >= 0) {
            TarArchiveInputStream tar = new TarArchiveInputStream(in);
            Entries entries = () -> {
                TarArchiveEntry entry = tar.getNextEntry();
                if (entry == null) {
                    drain(in);
                }
                return entry == null ? null : entry.getName();
            };
            archives.addLast(new Archive(entries, tar, depth));
        } else {
            return new Part(name, in);
        }
        return null;
    }

    private static InputStream gunzip(InputStream in) throws IOException {
        // Java 21 looks for a further member of a concatenated file only if the stream says that bytes are at hand.
        InputStream eager = new FilterInputStream(in) {
            @Override
            public int available() {
                return 1;
            }
        };
        return new GZIPInputStream(eager, BUFFER_BYTES);
    }

    /** ZipInputStream takes a cut between two entries for the end, so this looks for the record that closes a zip. */
    private static Archive zip(InputStream in, int depth) {
        byte[] tail = new byte[4096];
        InputStream watched = new MeteredStream(in, (bytes, offset, length) -> {
            int fresh = Math.min(length, tail.length);
            System.arraycopy(tail, fresh, tail, 0, tail.length - fresh);
            System.arraycopy(bytes, offset + length - fresh, tail, tail.length - fresh, fresh);
        });
        ZipInputStream zip = new ZipInputStream(watched, StandardCharsets.ISO_8859_1);
        Entries entries = () -> {
            ZipEntry entry = zip.getNextEntry();
            if (entry != null) {
                return entry.getName();
            }
            drain(watched);
            if (!new String(tail, StandardCharsets.ISO_8859_1).contains("PK\5\6")) {
                throw new EOFException();
            }
            return null;
        };
        return new Archive(entries, zip, depth);
    }

    private InputStream metered(InputStream unpacked) {
        long[] size = {0};
        return new MeteredStream(unpacked, (bytes, offset, length) -> {
            size[0] += length;
            unpackedBytes += length;
            if (size[0] > Limits.UNPACKED_FILE_BYTES) {
                throw new TableException("A file unpacks to more than the limit of %d GB; send it in parts"
                        .formatted(Limits.UNPACKED_FILE_BYTES >> 30));
            }
            if (unpackedBytes > Limits.BLOCK_BYTES && unpackedBytes > Limits.EXPANSION * packedBytes) {
                throw new TableException(
                        "The file unpacks to more than the limit of %d times its size".formatted(Limits.EXPANSION));
            }
        });
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
