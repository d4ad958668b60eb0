package org.meshj.fiji.parameters;

import java.util.Map;
import java.util.stream.Collectors;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.view.RenderKey;
import org.meshj.fiji.view.RenderSettings;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys of pictures and of the viewer: one for each {@link RenderKey}. */
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public final class RenderKeys {
    @Parameter(
            label = "Colour by",
            description =
                    "What pictures, .ply and .glb are coloured by: label, a column of objects, a map or a metric.",
            attrs = {
                @Attr(name = Key.GROUP, value = "Picture"),
                @Attr(name = Key.SUGGESTIONS, value = "label,volume,sphericity,mean_curvature,thickness,radius_ratio")
            })
    private String colour = RenderKey.COLOUR.defaultText;

    @Parameter(
            label = "Colour range, as low,high",
            description = "The ends of the colour scale, as low,high. auto: those of the values.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String colour_range = RenderKey.COLOUR_RANGE.defaultText;

    @Parameter(
            label = "Cut the picture across",
            description = "The axis along which half of the mesh is cut away in a picture.",
            choices = {"none", "x", "y", "z"},
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String cut = RenderKey.CUT.defaultText;

    @Parameter(
            label = "Show the slice",
            description = "Shows the stack in the plane of the cut; without a cut, across z.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String slice = RenderKey.SLICE.defaultText;

    @Parameter(
            label = "Plane at",
            description = "The coordinate of the cut and of the slice. auto: the middle of the mesh.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String cut_at = RenderKey.CUT_AT.defaultText;

    @Parameter(
            label = "Hide labels",
            description = "A list such as 1,5-9.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String hide = RenderKey.HIDE.defaultText;

    @Parameter(
            label = "Opacity",
            description = "From 0 to 1, for all objects or for some labels, as in 0.3,7:1.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String opacity = RenderKey.OPACITY.defaultText;

    @Parameter(
            label = "Level of detail",
            description = "Counted from 0, the coarsest. auto: the finest.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String level = RenderKey.LEVEL.defaultText;

    @Parameter(
            label = "Shading",
            description = "auto: smooth for a surface, flat for a volume mesh.",
            choices = {"auto", "smooth", "flat"},
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String shading = RenderKey.SHADING.defaultText;

    @Parameter(
            label = "Draw edges",
            description = "auto: where the elements are few enough to be told apart.",
            attrs = {
                @Attr(name = Key.GROUP, value = "Picture"),
                @Attr(name = Key.SUGGESTIONS, value = "auto,true,false")
            })
    private String edges = RenderKey.EDGES.defaultText;

    @Parameter(
            label = "Draw axes",
            description = "Shows the directions of x, y and z. The viewer starts with them.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String show_axes = RenderKey.SHOW_AXES.defaultText;

    @Parameter(
            label = "Backdrop",
            description = "The colour behind the mesh.",
            choices = {"white", "gray", "black"},
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String backdrop = RenderKey.BACKDROP.defaultText;

    @Parameter(
            label = "View from",
            description = "image: as in ImageJ. x, y, z: that axis' high end. Or degrees: azimuth,elevation,roll.",
            attrs = @Attr(name = Key.SUGGESTIONS, value = "auto,image,x,y,z"))
    private String view = RenderKey.VIEW.defaultText;

    @Parameter(
            label = "Centre, as x,y,z",
            description = "The place in the middle of the picture. auto: the mesh's middle.")
    private String centre = RenderKey.CENTRE.defaultText;

    @Parameter(label = "Span", description = "The length that the picture's shorter side shows. auto: the whole mesh.")
    private String span = RenderKey.SPAN.defaultText;

    @Parameter(label = "Picture size, as width,height", description = "In pixels. Words and lines grow with it.")
    private String picture_size = RenderKey.PICTURE_SIZE.defaultText;

    @Parameter(
            label = "Frames of a turn",
            description = "The frames of a full turn, for a .gif or .tif snapshot, or else for a new stack."
                    + " 0: a still picture.",
            attrs = @Attr(name = Key.GROUP, value = "Picture"))
    private String turn = RenderKey.TURN.defaultText;

    public RenderSettings getSettings() {
        Map<String, String> texts =
                ParameterFields.listKeys(this).stream().collect(Collectors.toMap(Key::getName, Key::getText));
        return RenderSettings.of(key -> texts.getOrDefault(key.getName(), key.defaultText));
    }
}
