"""Goes into the generated application `orders`, and is the project's URL configuration."""
from django.contrib.auth import login
from django.contrib.auth.models import User
from django.http import HttpResponse
from django.urls import path
from rest_framework import permissions, routers, serializers, viewsets

from .models import Order


class OrderSerializer(serializers.ModelSerializer):
    class Meta:
        model = Order
        fields = '__all__'


class OrderViewSet(viewsets.ModelViewSet):
    queryset = Order.objects.order_by('id')
    serializer_class = OrderSerializer
    permission_classes = [permissions.IsAuthenticated]


def sign_in(request):
    login(request, User.objects.get_or_create(username='tester')[0])
    return HttpResponse()


router = routers.DefaultRouter()
router.register('orders', OrderViewSet)
urlpatterns = [path('sign-in', sign_in), *router.urls]
