#include "backends/gstreamer/engine/kernel_element.h"

#include <array>

#include <gst/base/base.h>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

constexpr std::array filter_names{"vidlangcolour",      "vidlangeffect",        "vidlangorient",   "vidlangscale",
                                  "vidlangpremultiply", "vidlangunpremultiply", "vidlangenvelope", "vidlangclip"};

struct Kernel {
    Caps takes;
    Caps gives;
    std::size_t frame_bytes = 0;  ///< 0 for a kernel that works in place.
    std::function<void(GstBuffer* from, GstBuffer* to)> run;
    std::shared_ptr<CallbackGuard> guard;
};

struct KernelElement {
    GstBaseTransform parent;
    Kernel* kernel;  ///< Owned by the object's data.
};

const Kernel& kernel_of(GstBaseTransform* element) {
    return *reinterpret_cast<KernelElement*>(element)->kernel;
}

GstCaps* kernel_caps(GstBaseTransform* element, GstPadDirection direction, GstCaps* /*caps*/, GstCaps* filter) {
    const Caps& other = direction == GST_PAD_SINK ? kernel_of(element).gives : kernel_of(element).takes;
    return filter == nullptr ? gst_caps_ref(other.get())
                             : gst_caps_intersect_full(filter, other.get(), GST_CAPS_INTERSECT_FIRST);
}

GstFlowReturn prepare_kernel_output(GstBaseTransform* element, GstBuffer* from, GstBuffer** to) {
    const Kernel& kernel = kernel_of(element);
    if (kernel.frame_bytes == 0) {
        *to = gst_buffer_is_writable(from) ? from : gst_buffer_copy(from);
        return GST_FLOW_OK;
    }
    *to = gst_buffer_new_allocate(nullptr, kernel.frame_bytes, nullptr);
    return *to != nullptr && gst_buffer_copy_into(*to, from, GST_BUFFER_COPY_TIMESTAMPS, 0, -1) ? GST_FLOW_OK
                                                                                                : GST_FLOW_ERROR;
}

GstFlowReturn run_kernel(GstBaseTransform* element, GstBuffer* from, GstBuffer* to) {
    const Kernel& kernel = kernel_of(element);
    // The guard has the failure already, so upstream is told to stop without an error of its own.
    return kernel.guard->pass([&] { kernel.run(from, to); }) ? GST_FLOW_OK : GST_FLOW_FLUSHING;
}

void describe_kernel_class(gpointer object_class, gpointer /*data*/) {
    auto* element = GST_ELEMENT_CLASS(object_class);
    gst_element_class_set_static_metadata(element, "VidLang filter", "Filter/Effect", "Runs one exact kernel",
                                          "VidLang");
    gst_element_class_add_pad_template(element,
                                       gst_pad_template_new("sink", GST_PAD_SINK, GST_PAD_ALWAYS, GST_CAPS_ANY));
    gst_element_class_add_pad_template(element, gst_pad_template_new("src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_CAPS_ANY));
    auto* transform = GST_BASE_TRANSFORM_CLASS(object_class);
    transform->transform_caps = kernel_caps;
    transform->prepare_output_buffer = prepare_kernel_output;
    transform->transform = run_kernel;
    // By default it would pass on what downstream can take, and `videocrop` would then only mark frames as cropped.
    transform->propose_allocation = [](GstBaseTransform*, GstQuery* /*decided*/, GstQuery* query) -> gboolean {
        gst_query_add_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr);
        return TRUE;
    };
    // It allocates its own output, so it has no use for a pool from downstream.
    transform->decide_allocation = [](GstBaseTransform*, GstQuery* query) -> gboolean {
        while (gst_query_get_n_allocation_pools(query) > 0) {
            gst_query_remove_nth_allocation_pool(query, 0);
        }
        return TRUE;
    };
}

Stage kernel_stage(Filter filter, std::string note, Kernel kernel) {
    return {.factory = filter_names.at(static_cast<std::size_t>(filter)),
            .note = std::move(note),
            .prepare = [kernel = std::move(kernel)](Pipeline& pipeline, GstElement* element) {
                auto* own = new Kernel(kernel);
                g_object_set_data_full(G_OBJECT(element), "kernel", own,
                                       [](gpointer data) { delete static_cast<Kernel*>(data); });
                own->guard = pipeline.guard();
                reinterpret_cast<KernelElement*>(element)->kernel = own;
            }};
}

}  // namespace

void register_kernel_elements() {
    const GType base =
        g_type_register_static_simple(GST_TYPE_BASE_TRANSFORM, "VidlangKernel", sizeof(GstBaseTransformClass),
                                      describe_kernel_class, sizeof(KernelElement), nullptr, G_TYPE_FLAG_ABSTRACT);
    for (const char* name : filter_names) {
        const GType type = g_type_register_static_simple(base, name, sizeof(GstBaseTransformClass), nullptr,
                                                         sizeof(KernelElement), nullptr, GTypeFlags{});
        require(gst_element_register(nullptr, name, GST_RANK_NONE, type), std::string("register ") + name);
    }
}

Stage frame_filter_stage(Filter filter, std::string note, const FrameLayout& from, const FrameLayout& to,
                         FramePass kernel) {
    const auto run = [from, to, kernel = std::move(kernel)](GstBuffer* input, GstBuffer* output) {
        const MappedFrame source(input, from, MappedFrame::Access::read);
        const MappedFrame target(output, to, MappedFrame::Access::write);
        kernel(source.planes(), target.planes(), static_cast<std::int64_t>(GST_BUFFER_OFFSET(input)));
    };
    return kernel_stage(filter, std::move(note), {from.caps(), to.caps(), to.info().size, run});
}

Stage audio_filter_stage(Filter filter, std::string note, AudioFormat format, AudioKernel kernel) {
    const auto run = [kernel = std::move(kernel)](GstBuffer* /*input*/, GstBuffer* block) {
        kernel(Mapped<float>(block).values(), static_cast<std::int64_t>(GST_BUFFER_OFFSET(block)));
    };
    return kernel_stage(filter, std::move(note), {audio_caps(format), audio_caps(format), 0, run});
}

}  // namespace vidlang::gst
