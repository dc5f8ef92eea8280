package org.stokrig.internal.reports.chart;

import static org.stokrig.internal.reports.chart.SvgElements.number;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.util.HexFormat;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;

/**
 * Turns what JFreeChart draws into SVG elements, with text as text. Black becomes the reader's text colour. Nothing is
 * clipped, since each axis covers its data.
 */
final class SvgCanvas extends AbstractGraphics2D {
    private final SvgElements elements;
    private final int fontSize;

    SvgCanvas(SvgElements elements, int fontSize) {
        super(false);
        this.elements = elements;
        this.fontSize = fontSize;
        gc = new GraphicContext();
    }

    private SvgCanvas(SvgCanvas parent) {
        super(parent);
        elements = parent.elements;
        fontSize = parent.fontSize;
    }

    @Override
    public void draw(Shape shape) {
        BasicStroke stroke = (BasicStroke) getStroke();
        StringBuilder style = new StringBuilder(" fill=\"none\"" + attribute("stroke", colour()) + opacity("stroke"));
        if (stroke.getLineWidth() != 1) {
            style.append(attribute("stroke-width", number(stroke.getLineWidth())));
        }
        float[] dashes = stroke.getDashArray();
        if (dashes != null) {
            style.append(attribute("stroke-dasharray", number(dashes[0]) + " " + number(dashes[1])));
        }
        elements.addShape(shape, getTransform(), style.toString());
    }

    @Override
    public void fill(Shape shape) {
        elements.addShape(shape, getTransform(), attribute("fill", colour()) + opacity("fill"));
    }

    /** The reader's font is fitted into the width that the layout allowed for. */
    @Override
    public void drawString(String text, float x, float y) {
        NominalFont font = (NominalFont) getFont();
        AffineTransform transform = getTransform();
        Point2D at = transform.transform(new Point2D.Float(x, y), null);
        double angle = Math.toDegrees(Math.atan2(transform.getShearY(), transform.getScaleX()));
        String place = angle == 0
                ? attribute("x", number(at.getX())) + attribute("y", number(at.getY()))
                : attribute(
                        "transform",
                        "translate(" + number(at.getX()) + " " + number(at.getY()) + ")rotate(" + number(angle) + ")");
        String shown = text.stripTrailing();
        elements.addText(
                shown,
                place
                        + attribute("textLength", number(font.width(shown)))
                        + attribute("lengthAdjust", "spacingAndGlyphs")
                        + (font.getSize() == fontSize ? "" : attribute("font-size", number(font.getSize())))
                        + (font.isBold() ? attribute("font-weight", "bold") : "")
                        + opacity("fill"));
    }

    private String colour() {
        int rgb = ((Color) getPaint()).getRGB() & 0xffffff;
        return rgb == Pen.INK.rgb()
                ? "currentColor"
                : "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }

    private String opacity(String of) {
        long percent =
                Math.round(((Color) getPaint()).getAlpha() / 2.55 * ((AlphaComposite) getComposite()).getAlpha());
        return percent == 100 ? "" : attribute(of + "-opacity", SvgElements.decimal(percent, 2));
    }

    private static String attribute(String name, String value) {
        return " " + name + "=\"" + value + "\"";
    }

    /** Refuses a real font, so that its use fails a test and not a machine without fonts. */
    @Override
    public FontMetrics getFontMetrics(Font font) {
        return ((NominalFont) font).metrics();
    }

    @Override
    public Graphics create() {
        return new SvgCanvas(this);
    }

    @Override
    public void dispose() {}

    @Override
    public GraphicsConfiguration getDeviceConfiguration() {
        throw noPixels();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
        throw noPixels();
    }

    @Override
    public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
        throw noPixels();
    }

    @Override
    public void copyArea(int x, int y, int width, int height, int dx, int dy) {
        throw noPixels();
    }

    @Override
    public void setXORMode(Color colour) {
        throw noPixels();
    }

    private static UnsupportedOperationException noPixels() {
        return new UnsupportedOperationException("a chart consists of shapes and text");
    }
}
