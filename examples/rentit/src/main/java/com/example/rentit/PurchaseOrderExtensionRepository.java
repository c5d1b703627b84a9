package com.example.rentit;

import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface PurchaseOrderExtensionRepository extends JpaRepository<PurchaseOrderExtension, Long> {

    Optional<PurchaseOrderExtension> findByIdAndPurchaseOrderId(long id, long purchaseOrderId);

    Optional<PurchaseOrderExtension> findByPurchaseOrder(PurchaseOrder purchaseOrder);
}
