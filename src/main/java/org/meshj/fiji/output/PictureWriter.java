package org.meshj.fiji.output;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.meshj.io.AtomicFiles;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.w3c.dom.NodeList;

/** Writes PNG and GIF files. */
public final class PictureWriter {
    /** In a GIF's hundredths of a second: for a turn, and for a frame, below which browsers slow it down. */
    private static final int TURN_TIME = 600;

    private static final int LEAST_FRAME_TIME = 2;
    private static final int GREATEST_FRAME_TIME = 15;

    private PictureWriter() {}

    /** Throws if a picture could not be saved there. */
    public static Path checkPng(Path path) {
        if (!hasExtension(path, "png")) {
            throw new InputException("snapshot=" + path + " is not the name of a PNG file. End it in .png.");
        }
        AtomicFiles.checkWritable(path);
        return path;
    }

    public static void savePng(BufferedImage picture, Path path, Task task) {
        AtomicFiles.write(path, out -> ImageIO.write(picture, "png", out));
        task.log("Saved " + path);
    }

    static boolean hasExtension(Path path, String extensions) {
        return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(" + extensions + ")");
    }

    /** A loop without end. Only one frame is in memory at a time. */
    static void saveGif(int count, Supplier<BufferedImage> frames, int backdrop, Path path, Task task) {
        int time = Math.max(LEAST_FRAME_TIME, Math.min(GREATEST_FRAME_TIME, TURN_TIME / count));
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        AtomicFiles.write(path, out -> {
            try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                writer.setOutput(stream);
                writer.prepareWriteSequence(null);
                for (int i = 0; i < count; i++) {
                    BufferedImage frame = GifPalette.quantize(frames.get(), backdrop);
                    writer.writeToSequence(new IIOImage(frame, null, timing(writer, frame, time, i == 0)), null);
                    stream.flush();
                }
                writer.endWriteSequence();
            } finally {
                writer.dispose();
            }
        });
        task.log("Saved " + path);
    }

    private static IIOMetadata timing(ImageWriter writer, BufferedImage frame, int time, boolean startsLoop)
            throws IOException {
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
        String format = metadata.getNativeMetadataFormatName();
        IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(format);
        ((IIOMetadataNode) root.getElementsByTagName("GraphicControlExtension").item(0))
                .setAttribute("delayTime", Integer.toString(time));
        // Without a table here, the writer takes the frame's own.
        NodeList tables = root.getElementsByTagName("LocalColorTable");
        if (tables.getLength() > 0) {
            root.removeChild(tables.item(0));
        }
        if (startsLoop) {
            IIOMetadataNode loop = new IIOMetadataNode("ApplicationExtension");
            loop.setAttribute("applicationID", "NETSCAPE");
            loop.setAttribute("authenticationCode", "2.0");
            loop.setUserObject(new byte[] {1, 0, 0});
            root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
        }
        metadata.setFromTree(format, root);
        return metadata;
    }
}
