import { instance } from "@viz-js/viz";
import { serve } from "./helper";

export interface Drawer {
    /** Gives the `<svg>` element of a graph in the DOT language. */
    draw(dot: string): string;
}

serve(async (): Promise<Drawer> => {
    const graphviz = await instance();
    return { draw: (dot) => graphviz.renderString(dot, { format: "svg_inline" }) };
});
