package com.example.rentit;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
class PurchaseOrderService {

    private final PlantRepository plants;
    private final PurchaseOrderRepository orders;
    private final PurchaseOrderExtensionRepository extensions;

    PurchaseOrderService(
            PlantRepository plants, PurchaseOrderRepository orders, PurchaseOrderExtensionRepository extensions) {
        this.plants = plants;
        this.orders = orders;
        this.extensions = extensions;
    }

    @Transactional(readOnly = true)
    public PurchaseOrder find(long id) {
        return orders.findById(id).orElseThrow(NotFoundException::new);
    }

    public PurchaseOrder create(long plantId, LocalDate startDate, LocalDate endDate) {
        var order = new PurchaseOrder(plants.findById(plantId).orElseThrow(InvalidOrderException::new));
        submit(order, startDate, endDate);
        return orders.save(order);
    }

    public PurchaseOrder update(long id, LocalDate startDate, LocalDate endDate) {
        var order = findIn(id, PurchaseOrderStatus.REJECTED);
        submit(order, startDate, endDate);
        return order;
    }

    public PurchaseOrder accept(long id) {
        var order = findIn(id, PurchaseOrderStatus.PENDING);
        order.moveTo(PurchaseOrderStatus.OPEN);
        return order;
    }

    public PurchaseOrder reject(long id) {
        var order = findIn(id, PurchaseOrderStatus.PENDING);
        order.moveTo(PurchaseOrderStatus.REJECTED);
        return order;
    }

    public PurchaseOrder cancel(long id) {
        var order = findIn(id, PurchaseOrderStatus.OPEN, PurchaseOrderStatus.REJECTED);
        order.moveTo(PurchaseOrderStatus.CANCELLED);
        return order;
    }

    public PurchaseOrder close(long id) {
        var order = findIn(id, PurchaseOrderStatus.OPEN);
        order.moveTo(PurchaseOrderStatus.CLOSED);
        return order;
    }

    public PurchaseOrder requestExtension(long id, LocalDate endDate) {
        var order = findIn(id, PurchaseOrderStatus.OPEN);
        extensions.save(new PurchaseOrderExtension(order, endDate));
        order.moveTo(PurchaseOrderStatus.PENDING_EXTENSION);
        return order;
    }

    public PurchaseOrder acceptExtension(long id, long extensionId) {
        var extension = settleExtension(id, extensionId);
        var order = extension.getPurchaseOrder();
        order.extendTo(extension.getEndDate());
        return order;
    }

    public PurchaseOrder rejectExtension(long id, long extensionId) {
        return settleExtension(id, extensionId).getPurchaseOrder();
    }

    private PurchaseOrderExtension settleExtension(long id, long extensionId) {
        var extension = extensions.findByIdAndPurchaseOrderId(extensionId, id).orElseThrow(NotFoundException::new);
        findIn(id, PurchaseOrderStatus.PENDING_EXTENSION).moveTo(PurchaseOrderStatus.OPEN);
        extensions.delete(extension);
        return extension;
    }

    private PurchaseOrder findIn(long id, PurchaseOrderStatus... allowed) {
        var order = find(id);
        if (!List.of(allowed).contains(order.getPoStatus())) {
            throw new WrongStatusException();
        }
        return order;
    }

    private static void submit(PurchaseOrder order, LocalDate startDate, LocalDate endDate) {
        if (endDate.isBefore(startDate)) {
            throw new InvalidOrderException();
        }
        long days = ChronoUnit.DAYS.between(startDate, endDate) + 1;
        order.schedule(startDate, endDate, order.getPlant().getPrice().multiply(BigDecimal.valueOf(days)));
        order.moveTo(PurchaseOrderStatus.PENDING);
    }
}
