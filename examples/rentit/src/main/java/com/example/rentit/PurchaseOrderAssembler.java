package com.example.rentit;

import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.linkTo;
import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.methodOn;

import java.util.List;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.Link;
import org.springframework.hateoas.server.RepresentationModelAssembler;
import org.springframework.stereotype.Component;

/** Shows an order with a link for each call that its status allows. */
@Component
class PurchaseOrderAssembler implements RepresentationModelAssembler<PurchaseOrder, EntityModel<PurchaseOrder>> {

    private final PurchaseOrderExtensionRepository extensions;

    PurchaseOrderAssembler(PurchaseOrderExtensionRepository extensions) {
        this.extensions = extensions;
    }

    @Override
    public EntityModel<PurchaseOrder> toModel(PurchaseOrder order) {
        var self = linkTo(controller().getPO(order.getId())).withSelfRel();
        return EntityModel.of(order, self).add(nextCalls(order));
    }

    private List<Link> nextCalls(PurchaseOrder order) {
        long id = order.getId();
        return switch (order.getPoStatus()) {
            case PENDING ->
                List.of(
                        linkTo(controller().acceptPO(id)).withRel("acceptPO"),
                        linkTo(controller().rejectPO(id)).withRel("rejectPO"));
            case OPEN ->
                List.of(
                        linkTo(controller().cancelPO(id)).withRel("cancelPO"),
                        linkTo(controller().closePO(id)).withRel("closePO"),
                        linkTo(controller().createPOExtension(id, null)).withRel("createPOExtension"));
            case REJECTED ->
                List.of(
                        linkTo(controller().cancelPO(id)).withRel("cancelPO"),
                        linkTo(controller().updatePO(id, null)).withRel("updatePO"));
            case PENDING_EXTENSION -> {
                long extensionId =
                        extensions.findByPurchaseOrder(order).orElseThrow().getId();
                yield List.of(
                        linkTo(controller().acceptPOExtension(id, extensionId)).withRel("acceptPOExtension"),
                        linkTo(controller().rejectPOExtension(id, extensionId)).withRel("rejectPOExtension"));
            }
            case CANCELLED, CLOSED -> List.of();
        };
    }

    private static PurchaseOrderController controller() {
        return methodOn(PurchaseOrderController.class);
    }
}
