package org.chronostar.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A new file that is seen onto the disk. Most of a large file goes there directly, while the next part is being made: in
 * the system's cache a survey's tables would only take the room of what NiFi is about to read.
 */
final class DurableFile extends OutputStream {
    /** A multiple of any disk's block, as a direct write must be, and enough to hide a network's delay. */
    static final int CHUNK_BYTES = 1 << 22;

    private static final int BUFFER_BYTES = 1 << 16;

    private final FileChannel cached;
    private final Supplier<@Nullable FileChannel> openDirect;
    private @Nullable FileChannel direct;
    private ByteBuffer filling = ByteBuffer.allocate(BUFFER_BYTES);
    private @Nullable Chunk underWay;
    private long position;

    private record Chunk(ByteBuffer bytes, long position, CompletableFuture<Boolean> taken) {}

    private DurableFile(FileChannel cached, Supplier<@Nullable FileChannel> openDirect) {
        this.cached = cached;
        this.openDirect = openDirect;
    }

    static void write(Path path, Bundle.Content content) throws IOException {
        write(path, content, () -> openDirect(path));
    }

    static void write(Path path, Bundle.Content content, Supplier<@Nullable FileChannel> openDirect)
            throws IOException {
        try (DurableFile file = new DurableFile(
                FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), openDirect)) {
            content.writeTo(file);
            file.finish();
        }
    }

    @Override
    public void write(int oneByte) throws IOException {
        if (!filling.put((byte) oneByte).hasRemaining()) {
            send();
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int part = Math.min(length - done, filling.remaining());
            filling.put(bytes, offset + done, part);
            done += part;
            if (!filling.hasRemaining()) {
                send();
            }
        }
    }

    private void send() throws IOException {
        ByteBuffer full = filling.flip();
        long start = position;
        position += full.limit();
        ByteBuffer spare = awaitChunk();
        FileChannel channel = direct;
        if (channel == null) {
            writeAt(cached, full, start);
            direct = position == CHUNK_BYTES ? openDirect.get() : null;
            filling = direct == null ? full.clear() : alignedChunk();
        } else {
            underWay = new Chunk(
                    full,
                    start,
                    CompletableFuture.supplyAsync(
                            () -> takes(channel, full.duplicate(), start), Thread::startVirtualThread));
            filling = spare == null ? alignedChunk() : spare.clear();
        }
    }

    /** The buffer of the chunk that was under way, if there was one. */
    private @Nullable ByteBuffer awaitChunk() throws IOException {
        Chunk chunk = underWay;
        underWay = null;
        if (chunk == null) {
            return null;
        }
        if (!chunk.taken().join()) {
            writeAt(cached, chunk.bytes(), chunk.position());
        }
        return chunk.bytes();
    }

    private void finish() throws IOException {
        awaitChunk();
        writeAt(cached, filling.flip(), position);
        cached.force(false);
    }

    @Override
    public void close() throws IOException {
        try (cached) {
            if (direct != null) {
                direct.close();
            }
        }
    }

    /** The JDK would allocate an aligned copy of any other buffer for each write. */
    private static ByteBuffer alignedChunk() {
        return ByteBuffer.allocateDirect(2 * CHUNK_BYTES - 1).alignedSlice(CHUNK_BYTES);
    }

    /** Null where the JDK or the file system has no direct writing. The option is outside Java's standard, so it is found by name. */
    private static @Nullable FileChannel openDirect(Path path) {
        try {
            OpenOption direct = (OpenOption) Class.forName("com.sun.nio.file.ExtendedOpenOption")
                    .getField("DIRECT")
                    .get(null);
            return CHUNK_BYTES % Files.getFileStore(path).getBlockSize() == 0
                    ? FileChannel.open(path, StandardOpenOption.WRITE, direct)
                    : null;
        } catch (ReflectiveOperationException | UnsupportedOperationException | IOException unsupported) {
            return null;
        }
    }

    /** Some file systems refuse only the write. If the fault is a full disk or the like, the cached write will tell of it. */
    private static boolean takes(FileChannel direct, ByteBuffer chunk, long position) {
        try {
            writeAt(direct, chunk, position);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private static void writeAt(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
