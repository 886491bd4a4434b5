package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;
import org.chronostar.table.Table;
import org.chronostar.table.TableException;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.fits.FitsTableBuilder;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.TableSink;

/** FITS and VOTable. STIL pushes rows as it parses, so it runs in a thread of its own behind a short queue. */
final class StilTable implements Table {
    static final String SEVERAL_TABLES = "The file holds several tables; only the first was read.";

    private static final int BATCH_ROWS = 64;
    private static final long POLL_MILLIS = 50;

    private interface Parser {
        void parse(BufferedInputStream in, TableSink sink, Consumer<String> warnings) throws IOException;
    }

    private sealed interface Message {}

    private record Start(Columns columns) implements Message {}

    private record Batch(List<Row> rows) implements Message {}

    private record End(@Nullable IOException fault) implements Message {}

    private final BlockingQueue<Message> queue = new ArrayBlockingQueue<>(2);
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final AtomicLong bytesSinceRow = new AtomicLong();
    private final Thread producer;
    private Columns columns = Columns.NONE;
    private Iterator<Row> rows = Collections.emptyIterator();
    private boolean ended;
    private volatile boolean closed;
    /** What the source itself threw, such as a cancellation, which is no fault of the file's. */
    private volatile @Nullable RuntimeException sourceFault;

    private StilTable(BufferedInputStream in, Parser parser) {
        BufferedInputStream metered =
                new BufferedInputStream(new MeteredStream(watched(in), (bytes, offset, length) -> {
                    if (closed || bytesSinceRow.addAndGet(length) > Limits.BLOCK_BYTES) {
                        throw new TableException(
                                "A header or a row is longer than the limit of " + (Limits.BLOCK_BYTES >> 20) + " MB");
                    }
                }));
        producer =
                Thread.ofPlatform().daemon().name("Chronostar table reader").unstarted(() -> produce(metered, parser));
    }

    private InputStream watched(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    return super.read(bytes, offset, length);
                } catch (RuntimeException e) {
                    sourceFault = e;
                    throw e;
                }
            }
        };
    }

    static Table fits(BufferedInputStream in) throws IOException {
        return new StilTable(in, (bytes, sink, warnings) -> new FitsTableBuilder().streamStarTable(bytes, sink, null))
                .start();
    }

    static Table voTable(BufferedInputStream in) throws IOException {
        return new StilTable(in, VoTableFilter::parse).start();
    }

    private Table start() throws IOException {
        producer.start();
        try {
            receive();
            if (ended) {
                throw new TableException("The file holds no table with rows");
            }
            return this;
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public @Nullable Row read() throws IOException {
        while (!rows.hasNext() && !ended) {
            receive();
        }
        return rows.hasNext() ? rows.next() : null;
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Waits for the parser to let go of the stream, which may hold further files. */
    @Override
    public void close() throws IOException {
        closed = true;
        queue.clear();
        try {
            producer.join();
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private void receive() throws IOException {
        try {
            switch (queue.take()) {
                case Start start -> columns = start.columns();
                case Batch batch -> rows = batch.rows().iterator();
                case End end -> {
                    ended = true;
                    if (sourceFault != null) {
                        throw sourceFault;
                    } else if (end.fault() != null) {
                        throw end.fault();
                    }
                }
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private void produce(BufferedInputStream in, Parser parser) {
        IOException fault = new TableException("The table could not be decoded");
        try {
            parser.parse(in, new Sink(), warnings::add);
            fault = null;
        } catch (IOException e) {
            fault = e;
        } catch (RuntimeException | OutOfMemoryError | AssertionError e) {
            // STIL trusts the sizes that a file declares, so a damaged one shows in these ways.
            fault = new TableException("The table is cut off or damaged: " + e, e);
        } finally {
            offer(new End(fault));
        }
    }

    /** Gives false if the reader has gone. */
    private boolean offer(Message message) {
        try {
            while (!closed) {
                if (queue.offer(message, POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    return true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("Reading was interrupted");
    }

    private final class Sink implements TableSink {
        private Columns declared = Columns.NONE;
        private List<Row> batch = new ArrayList<>();
        private long batchBytes;

        @Override
        public void acceptMetadata(StarTable table) {
            declared = StilCells.columns(table);
            offer(declared.size() > Limits.COLUMNS ? new End(Limits.tooManyColumns()) : new Start(declared));
        }

        @Override
        public void acceptRow(@Nullable Object[] cells) throws IOException {
            batchBytes += bytesSinceRow.getAndSet(0);
            batch.add(StilCells.row(declared, cells));
            if (batch.size() == BATCH_ROWS || batchBytes > Limits.LINE_BYTES) {
                endRows();
            }
        }

        @Override
        public void endRows() throws IOException {
            if (!offer(new Batch(batch))) {
                throw new InterruptedIOException("The reader has closed");
            }
            batch = new ArrayList<>();
            batchBytes = 0;
        }
    }
}
